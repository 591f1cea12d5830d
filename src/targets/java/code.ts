import type { Annotation } from '../../mapping/types.ts'

export type { Annotation }

/** A primitive and `?` have no package. A nested class has its outer one instead, since an import takes either. */
export interface ClassName {
  package: string
  name: string
  /** It is a schema's class, whose name may still change. */
  isGenerated?: boolean
}

export interface JavaType {
  /** For a generated type this is the declaration's own object, whose name is settled last. */
  class: ClassName
  arguments: JavaType[]
  dimensions: number
  /** Only on a type argument. */
  annotations?: Annotation[]
}

export interface Variable {
  name: string
  type: JavaType
  annotations: Annotation[]
  /** CommonMark, like every description here. */
  description?: string
}

export interface Property extends Variable {
  wireName: string
  required: boolean
  deprecated: boolean
  /** What follows `get` and `set`. */
  accessor: string
  /** Set if Jackson would take the getter for another property. */
  getterAnnotation?: Annotation
  /** Java code, which is a static member of `owner` if there is one. */
  initializer?: { code: string; owner?: ClassName }
  /** A second setter, by which Spring finds a property of a query object or a form under its wire name. */
  wireSetter?: { name: string; annotations: Annotation[] }
}

export interface Method {
  name: string
  annotations: Annotation[]
  parameters: Variable[]
  result: JavaType
  summary?: string
  description?: string
  resultDescription?: string
}

interface Head {
  class: ClassName
  annotations: Annotation[]
  description?: string
}

export interface ClassCode extends Head {
  kind: 'class' | 'record'
  interfaces: JavaType[]
  properties: Property[]
  /** For a record's constructor. */
  constructorAnnotations?: Annotation[]
}

export interface EnumCode extends Head {
  kind: 'enum'
  constants: { name: string; value: string }[]
}

/** Without methods it is a marker. */
export interface InterfaceCode extends Head {
  kind: 'interface'
  methods: Method[]
}

/** One file's type as plain data, with every name qualified. Its text follows from this and the settings. */
export type TypeCode = ClassCode | EnumCode | InterfaceCode

/** The JVM allows 255 for a method or a constructor, and `this` is one of them. */
export const MAX_PARAMETERS = 254

/** How much of that limit these take: a `long` or a `double` counts twice. */
export function slotsOf(variables: readonly Variable[]): number {
  const isWide = ({ type }: Variable): boolean =>
    !type.dimensions && ['long', 'double'].includes(qualifiedName(type.class))
  return variables.length + variables.filter(isWide).length
}

export const BOXES: ReadonlyMap<string, string> = new Map([
  ['boolean', 'Boolean'],
  ['byte', 'Byte'],
  ['char', 'Character'],
  ['short', 'Short'],
  ['int', 'Integer'],
  ['long', 'Long'],
  ['float', 'Float'],
  ['double', 'Double'],
  ['void', 'Void'],
])

export function className(qualified: string): ClassName {
  const cut = qualified.lastIndexOf('.')
  return { package: qualified.slice(0, Math.max(cut, 0)), name: qualified.slice(cut + 1) }
}

export function qualifiedName(of: ClassName): string {
  return of.package ? `${of.package}.${of.name}` : of.name
}

export function javaType(name: string | ClassName, ...inner: JavaType[]): JavaType {
  const of = typeof name === 'string' ? className(name) : name
  return { class: of, arguments: inner.map(boxed), dimensions: 0 }
}

export function arrayOf(item: JavaType): JavaType {
  return { ...item, dimensions: item.dimensions + 1 }
}

export function boxed(type: JavaType): JavaType {
  const box = type.dimensions || type.class.package ? undefined : BOXES.get(type.class.name)
  return box ? { ...type, class: { package: 'java.lang', name: box } } : type
}

export function isPrimitive(type: JavaType): boolean {
  return boxed(type) !== type
}

export const OBJECT: JavaType = javaType('java.lang.Object')
export const STRING: JavaType = javaType('java.lang.String')

/** Each value is Java code. Those that are `undefined` are left out. */
export function annotation(name: string, values: Record<string, string | undefined> = {}): Annotation {
  const given = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : { name: key, value },
  )
  const [first] = given
  return { name, arguments: given.length === 1 && first?.name === 'value' ? [{ value: first.value }] : given }
}

export const JACKSON = 'com.fasterxml.jackson.annotation'

export const DEPRECATED: Annotation = annotation('java.lang.Deprecated')

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function literal(text: string): string {
  const escaped = text.replace(
    /["\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu,
    (found) => ESCAPES[found] ?? unicodeEscapes(found),
  )
  // JDK 17 miscounts a pair of backslashes that follows a Unicode escape, but reads an octal one rightly.
  return `"${escaped.replace(/(\\u[\da-f]{4})\\\\|\\./g, (found, before) => (before ? `${before}\\134` : found))}"`
}

/** The limits of a `long` are read as ±2⁶³, whose usual text is beyond them. */
export function scalarText(value: unknown): string {
  if (value === 2 ** 63) return '9223372036854775807'
  return value === -(2 ** 63) ? '-9223372036854775808' : String(value)
}

export function literalList(texts: readonly string[]): string {
  return `{${texts.map(literal).join(', ')}}`
}

export function unicodeEscapes(text: string): string {
  return text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
