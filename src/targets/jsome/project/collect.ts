import type { Report } from '../../../diagnostics/types.ts'
import type { Model } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { Classes } from '../../classes/classes.ts'
import type {
  EnumDeclaration,
  Field,
  Keywords,
  NamedSchema,
  ObjectDeclaration,
  UnionDeclaration,
  Value,
} from '../../classes/types.ts'
import { fitsIn } from '../builtins.ts'
import type { Settings } from '../settings.ts'
import type { ClassType, Declared, Member, TypeRef, TypeShape, UnionType } from '../types.ts'
import type { Lines } from './lines.ts'
import { mappedRef, type Resolver } from './mapped.ts'
import { constantsOf, enumMembersOf, inlineName, modelName } from './names.ts'
import { scalarName } from './scalars.ts'

type Choice = ObjectDeclaration | UnionDeclaration

const MAX_NESTED_UNIONS = 16

/** Decides the .NET type of each value, and gathers those that need a declaration. They are named later. */
export class Collector implements Resolver {
  readonly types: Declared[] = []
  /** The properties that stand beside each union's choice. */
  readonly shared = new Map<UnionType, Member[]>()
  readonly #classes: Classes
  readonly #byName = new Map<string, Model>()
  readonly #settings: Settings
  readonly #lines: Lines
  readonly #report: Report
  readonly #declared = new Map<object, Declared>()
  readonly #obstacles = new Map<Choice, string | undefined>()
  readonly #warned = new Set<Schema>()
  /** Types are filled in turn, since a chain of references can be longer than the stack. */
  readonly #unfilled: (() => void)[] = []

  constructor(models: ReadonlyMap<ModelId, Model>, settings: Settings, lines: Lines, report: Report) {
    this.#classes = new Classes(models, { nameModel: modelName, nameInline: inlineName })
    for (const model of models.values()) this.#byName.set(modelName(model), model).set(model.name, model)
    this.#settings = settings
    this.#lines = lines
    this.#report = report
  }

  add(model: Model): TypeRef {
    const type = this.of(this.#classes.ofModel(model))
    for (const fill of this.#unfilled) fill()
    this.#unfilled.length = 0
    return type
  }

  of(value: Value): TypeRef {
    const mapped = this.#lines.type(value)
    if (mapped) return mappedRef(mapped, value, this)
    return { ...this.#shape(value), value, isNullable: value.nullable || value.kind === 'any' }
  }

  named(name: string, isArgument: boolean): TypeRef | undefined {
    const { prefix, suffix } = this.#settings
    const model = isArgument || !(prefix || suffix) ? this.#byName.get(name) : undefined
    const value = model && this.#classes.ofModel(model)
    // A list could name itself, without end.
    const isDeclared = value?.kind === 'object' || value?.kind === 'enum' || value?.kind === 'union'
    return isDeclared && !this.#lines.type(value) ? this.of(value) : undefined
  }

  #shape(value: Value): TypeShape {
    switch (value.kind) {
      case 'any':
        return { kind: 'any' }
      case 'scalar':
        return { kind: 'scalar', name: scalarName(value.type, value.keywords) }
      case 'array':
        return { kind: 'list', container: 'List', item: this.of(value.item) }
      case 'map': {
        const { model } = value.definition
        if (!value.isBare || !model)
          return { kind: 'map', container: 'Dictionary', item: this.of(value.value) }
        // A stray `type: object` beside a reference does not make an enum a class.
        const own = this.#classes.ofModel(model)
        return own.kind === 'map' || own.kind === 'any'
          ? { kind: 'class', type: this.#emptyClass(value) }
          : this.#shape(own)
      }
      case 'enum':
        return this.#enum(value.declaration, value.keywords)
      default:
        return this.#object(value.declaration)
    }
  }

  #enum(declaration: EnumDeclaration, keywords: Keywords): TypeShape {
    const name = scalarName(declaration.type, keywords)
    if (!this.#settings.hasEnums) return { kind: 'scalar', name }
    if (name === 'string') {
      const constants = this.#declare(declaration, () => ({
        ...head(declaration, declaration.keywords),
        kind: 'constants',
        members: constantsOf(declaration),
      }))
      return { kind: 'scalar', name, constants }
    }
    if (!declaration.members.every(({ value }) => declaration.type === 'integer' && fitsIn('long', +value)))
      return { kind: 'scalar', name }
    const type = this.#declare(declaration, () => ({
      ...head(declaration, declaration.keywords),
      kind: 'enum',
      members: enumMembersOf(declaration),
    }))
    return { kind: 'enum', type }
  }

  #object(declaration: Choice): TypeShape {
    if (declaration.kind === 'object' && !declaration.variants.length)
      return { kind: 'class', type: this.#class(declaration, declaration) }
    const obstacle = this.#obstacle(declaration, 0)
    if (!obstacle) return { kind: 'union', type: this.#union(declaration) }
    if (declaration.fields.length) {
      const hint = 'It is a class with the shared properties; the others are kept in a dictionary.'
      this.#warn(declaration, obstacle, hint)
      return { kind: 'class', type: this.#class(declaration, declaration) }
    }
    this.#warn(
      declaration,
      obstacle,
      `Its type is "${this.#settings.anyName}". A rule's "type" or a "=>" line can name another.`,
    )
    return { kind: 'any' }
  }

  /** Why a tag cannot choose among the variants. */
  #obstacle(declaration: Choice, depth: number): string | undefined {
    if (this.#obstacles.has(declaration)) return this.#obstacles.get(declaration)
    const { kind, discriminator, variants } = declaration
    const isClass = (value: Value): boolean => {
      if (this.#lines.type(value)) return false
      if (value.kind !== 'union') return value.kind === 'object' || isEmptyClass(value)
      if (value.declaration.fields.length) return true
      return depth < MAX_NESTED_UNIONS && !this.#obstacle(value.declaration, depth + 1)
    }
    const tags = variants.flatMap((variant) => variant.tags)
    const isTagged = variants.every((variant) => variant.tags.length || variant.isFallback)
    let obstacle: string | undefined
    if (discriminator === undefined) obstacle = 'has no discriminator'
    else if (!variants.length || !variants.every(({ value }) => isClass(value)))
      obstacle = 'has a variant that is no generated class'
    else if (kind === 'union' && (!isTagged || new Set(tags).size < tags.length))
      obstacle = 'has a variant without a tag of its own'
    this.#obstacles.set(declaration, obstacle)
    return obstacle
  }

  #union(declaration: Choice): UnionType {
    return this.#declare(declaration, () => {
      const type: UnionType = {
        ...head(declaration, declaration.keywords),
        kind: 'union',
        discriminator: declaration.discriminator ?? '',
        variants: [],
        members: [],
        interfaces: [],
        unions: [],
        converterName: '',
      }
      this.#unfilled.push(() => {
        for (const { value, tags, isFallback } of declaration.variants) {
          const variant = this.of(value)
          if (variant.kind !== 'class' && variant.kind !== 'union') continue
          type.variants.push({ type: variant.type, tags })
          if (isFallback) type.fallback = variant.type
        }
        if (declaration.kind === 'union') return void this.shared.set(type, this.#members(declaration.fields))
        // A base is also a value by itself.
        const source = { schema: declaration.schema, name: `${declaration.name}Base` }
        const base = this.#class({ ...declaration, ...source, model: undefined, variants: [] }, source)
        type.variants.push({
          type: base,
          tags: type.fallback && declaration.model ? [declaration.model.name] : [],
        })
        type.fallback ??= base
      })
      return type
    })
  }

  #class(declaration: Choice, key: object): ClassType {
    return this.#declare(key, () => {
      const additional = declaration.kind === 'object' ? declaration.additional : undefined
      const type = classOf(declaration, declaration.keywords, !!additional || declaration.variants.length > 0)
      if (declaration.kind === 'object') type.bases = declaration.bases
      this.#unfilled.push(() => {
        type.members = this.#members(declaration.fields)
      })
      if (additional && additional.kind !== 'any') {
        const hint = `They are kept as "${this.#settings.anyName}", the only type that the serialisers allow there.`
        this.#warn(declaration, 'has typed further properties beside its own', hint)
      }
      return type
    })
  }

  #emptyClass({ definition }: Value): ClassType {
    const model = definition.model as Model
    const isClosed = definition.schema.additionalProperties?.types?.length === 0
    return this.#declare(model, () => classOf(definition, this.#classes.ofModel(model).keywords, !isClosed))
  }

  #members(fields: Field[]): Member[] {
    return fields.map(({ name, rename, required, value }) => {
      const type = this.of(value)
      return {
        name: '',
        wireName: name,
        rename,
        type,
        isRequired: required,
        default: value.keywords.default,
        attributes: this.#lines.memberAttributes(value, 'type' in type),
        at: value.source.schema.at,
      }
    })
  }

  #declare<T extends Declared>(key: object, create: () => T): T {
    const known = this.#declared.get(key)
    if (known) return known as T
    const type = create()
    this.#declared.set(key, type)
    this.types.push(type)
    return type
  }

  #warn({ name, schema }: NamedSchema, what: string, hint: string): void {
    if (this.#warned.has(schema)) return
    this.#warned.add(schema)
    this.#report({ code: 'dotnet-type-widened', message: `${name} ${what}.`, hint, at: schema.at })
  }
}

function isEmptyClass(value: Value): boolean {
  return value.kind === 'map' && value.isBare && !!value.definition.model
}

function head({ schema, name, model }: NamedSchema, keywords: Keywords): Omit<Declared, 'kind' | 'members'> {
  return { name: '', file: '', source: { schema, name, model }, keywords, attributes: [] }
}

function classOf(source: NamedSchema, keywords: Keywords, isOpen: boolean): ClassType {
  return {
    ...head(source, keywords),
    kind: 'class',
    members: [],
    isOpen,
    interfaces: [],
    unions: [],
    bases: [],
    subtypes: [],
  }
}
