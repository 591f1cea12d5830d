import type { Templates } from '../../../render/templates.ts'
import {
  type Annotation,
  type ClassCode,
  className,
  DEPRECATED,
  type EnumCode,
  type InterfaceCode,
  JACKSON,
  type JavaType,
  javaType,
  literal,
  type Method,
  STRING,
  type TypeCode,
  type Variable,
} from '../code.ts'
import { javadoc, type Tag } from '../javadoc.ts'
import { Imports } from './imports.ts'

/** The options that decide how code is printed. */
export interface Style {
  hasDocs: boolean
  hasAccessors: boolean
  hasSupplierEnums: boolean
  /** The annotation on every type. */
  generated: Annotation | undefined
}

const LINE_WIDTH = 120
const MEMBER_INDENT = 4

/** Prints one type's file. The views that it gives to templates are public. */
export class FilePrinter {
  readonly #code: TypeCode
  readonly #style: Style
  readonly #imports: Imports

  constructor(code: TypeCode, style: Style, isSibling: (name: string) => boolean) {
    this.#code = code
    this.#style = style
    this.#imports = new Imports(code.class, isSibling)
  }

  print(templates: Templates): string {
    const code = this.#code
    const { generated } = this.#style
    const head = {
      name: code.class.name,
      doc: this.#doc(undefined, code.description, code.kind === 'record' ? paramTags(code.properties) : []),
      annotations: this.#annotations(generated ? [...code.annotations, generated] : code.annotations),
    }
    const members =
      code.kind === 'enum'
        ? this.#enum(code)
        : code.kind === 'interface'
          ? this.#interface(code)
          : this.#class(code)
    const body = templates.render(code.kind, { ...head, ...members }).trimEnd()
    return templates.render('file', { package: code.class.package, imports: this.#imports.list, body })
  }

  #class({ kind, interfaces, properties, constructorAnnotations = [] }: ClassCode): object {
    const imports = this.#imports
    const hasInitializers = properties.some(({ initializer }) => initializer !== undefined)
    return {
      interfaces: interfaces.map((type) => imports.type(type)).join(', '),
      hasAccessors: this.#style.hasAccessors,
      hasInitializers,
      hasConstructor: hasInitializers || constructorAnnotations.length > 0,
      constructorAnnotations: this.#annotations(kind === 'record' ? constructorAnnotations : []),
      properties: properties.map((property) => {
        const { name, accessor, deprecated, getterAnnotation, initializer, wireSetter } = property
        const hasAccessors = kind === 'class' && this.#style.hasAccessors
        const shared = hasAccessors && deprecated ? [DEPRECATED] : []
        return {
          name,
          doc: kind === 'class' ? this.#doc(undefined, property.description) : [],
          annotations: this.#annotations(property.annotations),
          type: imports.type(property.type),
          plainType: imports.type(unannotated(property.type)),
          initializer: initializer
            ? (initializer.owner ? `${imports.name(initializer.owner)}.` : '') +
              imports.code(initializer.code)
            : '',
          getter: `get${accessor}`,
          setter: `set${accessor}`,
          getterAnnotations: this.#annotations(
            hasAccessors && getterAnnotation ? [...shared, getterAnnotation] : shared,
          ),
          setterAnnotations: this.#annotations(shared),
          wireSetter: wireSetter?.name ?? '',
          wireSetterAnnotations: this.#annotations(wireSetter?.annotations ?? []),
        }
      }),
    }
  }

  #enum({ constants }: EnumCode): object {
    const nameOf = (qualified: string): string => this.#imports.name(className(qualified))
    const isSupplier = this.#style.hasSupplierEnums
    return {
      interfaces: isSupplier ? this.#imports.type(javaType('java.util.function.Supplier', STRING)) : '',
      constants: constants.map(({ name, value }) => ({ name, literal: literal(value) })),
      getter: isSupplier ? 'get' : 'getValue',
      types: {
        String: nameOf('java.lang.String'),
        IllegalArgumentException: nameOf('java.lang.IllegalArgumentException'),
        JsonCreator: nameOf(`${JACKSON}.JsonCreator`),
        JsonValue: nameOf(`${JACKSON}.JsonValue`),
      },
    }
  }

  #interface({ methods }: InterfaceCode): object {
    return { methods: methods.map((method) => this.#method(method)) }
  }

  #method({ name, summary, description, resultDescription, ...method }: Method): object {
    const tags = [...paramTags(method.parameters), { head: '@return', description: resultDescription }]
    const annotations = this.#annotations(method.annotations)
    const type = this.#imports.type(method.result)
    const parameters = method.parameters.map((parameter) =>
      [...this.#annotations(parameter.annotations), this.#imports.type(parameter.type), parameter.name].join(
        ' ',
      ),
    )
    const isLong =
      parameters.length > 0 &&
      MEMBER_INDENT + `${type} ${name}(${parameters.join(', ')});`.length > LINE_WIDTH
    return { name, doc: this.#doc(summary, description, tags), annotations, type, parameters, isLong }
  }

  #annotations(annotations: Annotation[]): string[] {
    return annotations.map((each) => this.#imports.annotation(each))
  }

  #doc(summary: string | undefined, description: string | undefined, tags?: Tag[]): string[] {
    return this.#style.hasDocs ? javadoc(summary, description, tags) : []
  }
}

/** A validator would check a getter's type arguments a second time. */
function unannotated(type: JavaType): JavaType {
  return { ...type, annotations: [], arguments: type.arguments.map(unannotated) }
}

function paramTags(variables: Variable[]): Tag[] {
  return variables.map(({ name, description }) => ({ head: `@param ${name}`, description }))
}
