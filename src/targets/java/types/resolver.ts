import type { Route } from '../../../mapping/lookup/levels.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import type { EnumDeclaration, Field, NamedSchema, UnionDeclaration, Value } from '../../classes/types.ts'
import { Namespace } from '../../naming.ts'
import {
  arrayOf,
  BOXES,
  type ClassCode,
  type ClassName,
  className,
  DEPRECATED,
  type JavaType,
  javaType,
  OBJECT,
  STRING,
  type TypeCode,
} from '../code.ts'
import { claimAll } from '../names.ts'
import type { TypeContext } from './context.ts'
import type { Declared, Hierarchy } from './declarations.ts'
import { primitiveOf } from './lines.ts'
import { ModelIndex } from './model-index.ts'
import { fieldsOf, originOf, warnOfEmptyClass } from './objects.ts'
import type { Use } from './use.ts'

export interface Position {
  /** The first endpoint that reaches a model decides which lines apply inside it. */
  route?: Route
  /** Set for the whole of a body or a response. */
  contentType?: string
  /** What an inline type is named after if another has its name. */
  fallback?: string
}

/** Work that is put off, since a chain of references can be longer than the stack. It pauses after each step. */
export type Job = Iterator<void>

export type Fill = (declared: Declared<ClassCode>, fields: Field[], route: Route | undefined) => Job

const SCALARS: ReadonlyMap<string, JavaType> = new Map([
  ['boolean', javaType('java.lang.Boolean')],
  ['integer', javaType('java.lang.Integer')],
  ['integer:int64', javaType('java.lang.Long')],
  ['number', javaType('java.lang.Float')],
  ['number:double', javaType('java.lang.Double')],
  ['string', STRING],
  ['string:date', javaType('java.time.LocalDate')],
  ['string:date-time', javaType('java.time.OffsetDateTime')],
])

/** More would not fit into the 64 kB of a static initialiser. */
const MAX_CONSTANTS = 3000

/** Finds the Java type of each value, and declares the types that it needs. */
export class Resolver {
  readonly #context: TypeContext
  readonly #fill: Fill
  readonly #index: ModelIndex
  readonly #fresh: Job[] = []
  readonly #beingNamed = new Set<Value>()
  readonly #plainUnions = new Set<UnionDeclaration>()

  constructor(context: TypeContext, fill: Fill) {
    this.#context = context
    this.#fill = fill
    this.#index = new ModelIndex(context)
  }

  /** Declares all that the values so far reach, depth first, which decides where a cycle closes. */
  finish(): void {
    const stack: Job[] = []
    do {
      for (const job of this.#fresh.splice(0).reverse()) stack.push(job)
      if (stack.at(-1)?.next().done) stack.pop()
    } while (stack.length || this.#fresh.length)
  }

  use(value: Value, position: Position): Use {
    const target = this.targetOf(value, position)
    return target ? this.#mapped(value, target, position) : this.#plain(value, position)
  }

  /** What a rule, or else a line, puts in a value's place. */
  targetOf(value: Value, { route, contentType }: Position): TypeExpression | undefined {
    const line = this.#context.lines.type(value, route, contentType)
    return (value.keywords.mappedType ?? line?.target)?.type
  }

  /** A type that the mapping names. The models among its arguments are generated. */
  named({ name, arguments: inner, dimensions }: TypeExpression, route?: Route, isArgument = false): JavaType {
    const { names, packages } = this.#context
    const of = className(name)
    const isBare = !of.package && !BOXES.has(name) && name !== '?'
    const isOurs = isArgument && `${of.package}.`.startsWith(`${packages.base}.`)
    const model =
      isBare || (isOurs && of.package === packages.of('model')) ? this.#index.find(of.name) : undefined
    const type =
      model || isBare
        ? this.#ofNamedModel(model, route)
        : javaType(
            isOurs ? { ...of, name: names.affixed(of.name) } : of,
            ...inner.map((argument) => this.named(argument, route, true)),
          )
    return { ...type, dimensions: type.dimensions + dimensions }
  }

  /** A rule may have left the model out, and a line for an array's item may name that array. */
  #ofNamedModel(model: Value | undefined, route: Route | undefined): JavaType {
    if (!model || this.#beingNamed.has(model)) return OBJECT
    this.#beingNamed.add(model)
    const { type } = this.#plain(model, { route })
    this.#beingNamed.delete(model)
    return type
  }

  #mapped(value: Value, target: TypeExpression, position: Position): Use {
    const { route, fallback } = position
    const isCollection =
      !target.dimensions &&
      target.arguments.length < (value.keywords.mappedType ? 1 : 2) &&
      /^(?!java\.lang\.(?!Iterable$)).*\./.test(target.name)
    if (value.kind !== 'array' || !isCollection) {
      const cascades = value.kind === 'object' || value.kind === 'map'
      return { value, type: this.named(target, route), isMapped: true, cascades }
    }
    const item = this.use(value.item, { route, fallback: fallback && `${fallback}ArrayItem` })
    return { value, type: javaType(target.name, item.type), isMapped: true, item }
  }

  #plain(value: Value, position: Position): Use {
    const { route, fallback } = position
    const fields = fieldsOf(value)
    if (fields) return this.#class(value, fields, position)
    if (value.kind === 'union') return this.#union(value, value.declaration, position)
    if (value.kind === 'array') {
      const item = this.use(value.item, { route, fallback: fallback && `${fallback}ArrayItem` })
      return { value, type: arrayOf(item.type), item, cascades: !!item.declared && item.cascades }
    }
    if (value.kind === 'map') {
      const item = this.use(value.value, { route })
      return { value, type: javaType('java.util.Map', STRING, item.type), item }
    }
    const primitive = primitiveOf(value) ?? ''
    const type = SCALARS.get(`${primitive}:${value.keywords.format}`) ?? SCALARS.get(primitive) ?? OBJECT
    const isEnum = value.kind === 'enum' && type === STRING && !value.definition.schema.isConst
    return (isEnum && this.#enum(value, value.declaration, position)) || { value, type }
  }

  #class(value: Value, fields: Field[], position: Position): Use {
    const { declarations, packages, options } = this.#context
    const { keywords, ...source } =
      'declaration' in value ? value.declaration : { ...value.definition, keywords: value.keywords }
    let declared = declarations.find(source)
    if (!declared) {
      const { schema } = source
      const code: ClassCode = {
        kind: options.modelType === 'record' ? 'record' : 'class',
        class: { package: packages.of('model', schema.allOf ? undefined : originOf(value)), name: '' },
        annotations: keywords.deprecated ? [DEPRECATED] : [],
        description: keywords.description,
        interfaces: [],
        properties: [],
      }
      declared = this.#declare(source, code, position)
      if (declared.code === code)
        this.#fresh.push(this.#fill(declared as Declared<ClassCode>, fields, position.route))
      warnOfEmptyClass(value, this.#context)
    }
    return { value, type: javaType(declared.code.class), declared, cascades: !declared.isOpen }
  }

  #enum(value: Value, declaration: EnumDeclaration, position: Position): Use | undefined {
    const { declarations, names, options, warn } = this.#context
    const { members, keywords, name, schema } = declaration
    if (options.enumType === 'string') return undefined
    if (members.length > MAX_CONSTANTS) {
      const message = `${name} has ${members.length} values, too many for a Java enum, and is a String.`
      return void warn(
        'java-limit',
        message,
        `Map it to say so: "type: ${name} => java.lang.String".`,
        schema.at,
      )
    }
    let declared = declarations.find(declaration)
    if (!declared) {
      const wishes = members.map(({ value }) => ({ source: `${value}`, name: names.constant(`${value}`) }))
      const constants = claimAll(wishes, new Namespace(), '_').map((constant, index) => ({
        name: constant,
        value: wishes[index]?.source as string,
      }))
      const head = { class: this.#inModelPackage(), annotations: [], description: keywords.description }
      declared = this.#declare(declaration, { kind: 'enum', ...head, constants }, position)
    }
    return { value, type: javaType(declared.code.class), declared }
  }

  #union(value: Value, union: UnionDeclaration, position: Position): Use {
    const { declarations, options } = this.#context
    const { route } = position
    let declared = declarations.find(union)
    if (!declared && !this.#plainUnions.has(union)) {
      const members = union.variants.map((variant) => variant.value)
      const isClass = (member: Value): boolean => !!fieldsOf(member) && !this.targetOf(member, { route })
      if (options.oneOfInterface && union.keyword === 'oneOf' && members.length && members.every(isClass)) {
        const head = {
          class: this.#inModelPackage(),
          annotations: [],
          description: union.keywords.description,
        }
        declared = this.#declare(union, { kind: 'interface', ...head, methods: [] }, position)
      } else this.#plainUnions.add(union)
      this.#fresh.push(this.#visitMembers(union, route, declared))
    }
    if (!declared) return { value, type: OBJECT }
    return { value, type: javaType(declared.code.class), declared, cascades: !declared.isOpen }
  }

  *#visitMembers(union: UnionDeclaration, route: Route | undefined, marker: Declared | undefined): Job {
    const members: Hierarchy['members'] = []
    if (marker) marker.isOpen = true
    for (const variant of union.variants) {
      const code = this.use(variant.value, { route }).declared?.code
      if (marker && code && 'properties' in code) {
        implement(code, marker.code.class)
        members.push({ ...variant, code })
      }
      yield
    }
    if (!marker) return
    marker.isOpen = false
    const property = union.discriminator
    if (property !== undefined) this.#context.hierarchies.set(marker, { marker, union, property, members })
  }

  #declare({ schema, name, model }: NamedSchema, code: TypeCode, { fallback }: Position): Declared {
    const other = model ? (model.origin === 'nested' ? model.name : undefined) : fallback
    return this.#context.declarations.add({ schema, name, model, code, fallback: other })
  }

  #inModelPackage(): ClassName {
    return { package: this.#context.packages.of('model'), name: '' }
  }
}

export function implement(code: TypeCode, marker: ClassName): void {
  if ('interfaces' in code && !code.interfaces.some((type) => type.class === marker)) {
    code.interfaces.push(javaType(marker))
  }
}
