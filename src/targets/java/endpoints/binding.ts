import type { Field, Value } from '../../classes/types.ts'
import { capitalize } from '../../naming.ts'
import {
  type Annotation,
  annotation,
  type ClassCode,
  JACKSON,
  type JavaType,
  literalList,
  type Property,
  qualifiedName,
} from '../code.ts'
import type { Context } from '../context.ts'
import { isIdentifier } from '../names.ts'
import type { Declared } from '../types/declarations.ts'
import { withMapped } from '../types/lines.ts'

const BIND_PARAM = 'org.springframework.web.bind.annotation.BindParam'
const DATE_TIME_FORMAT = 'org.springframework.format.annotation.DateTimeFormat'
const DATE_FORMATS: ReadonlySet<string | undefined> = new Set([
  'date',
  'date-time',
  'date-time-local',
  'time',
  'time-local',
])
const ISO_FORMS: ReadonlyMap<string, string> = new Map([
  ['java.time.LocalDate', 'DATE'],
  ['java.time.LocalDateTime', 'DATE_TIME'],
  ['java.time.OffsetDateTime', 'DATE_TIME'],
  ['java.time.ZonedDateTime', 'DATE_TIME'],
  ['java.time.LocalTime', 'TIME'],
  ['java.time.OffsetTime', 'TIME'],
])

/** Jackson would refuse two setters for one property. It still uses the one that has a getter. */
const HIDE_SETTERS = annotation(`${JACKSON}.JsonAutoDetect`, {
  setterVisibility: `${JACKSON}.JsonAutoDetect.Visibility.NONE`,
})

/**
 * Lets Spring read a value from a text. Left alone, it expects a date in the locale's form, and an enum by the name
 * of its constant. Gives the annotations that this takes, and notes an enum for the converter.
 */
export function prepareConversion(value: Value, type: JavaType, context: Context): Annotation[] {
  if (value.kind === 'array') return prepareConversion(value.item, type, context)
  if (value.kind === 'enum') noteEnum(context.declarations.find(value.declaration), innermost(type), context)
  const iso = DATE_FORMATS.has(value.keywords.format) && ISO_FORMS.get(qualifiedName(innermost(type).class))
  return iso ? [annotation(DATE_TIME_FORMAT, { iso: `${DATE_TIME_FORMAT}.ISO.${iso}` })] : []
}

function noteEnum(declared: Declared | undefined, type: JavaType, { parameterEnums }: Context): void {
  const code = declared?.code
  if (code?.kind !== 'enum' || code.class !== type.class) return
  if (code.constants.some(({ name, value }) => name !== value)) parameterEnums.add(code.class)
}

/** `LocalDate`, for `List<LocalDate>`. */
function innermost(type: JavaType): JavaType {
  const last = type.arguments.at(-1)
  return last ? innermost(last) : type
}

/** Spring fills a query object or a form by the names of its setters or its constructor's parameters. */
export function makeBindable(declared: Declared, fields: Field[], context: Context): void {
  const { code } = declared
  if (!('properties' in code)) return
  for (const property of code.properties) {
    const field = fields.find(({ name }) => name === property.wireName)
    if (!field) continue
    const conversion = prepareConversion(field.value, property.type, context)
    property.annotations = withMapped(conversion, property.annotations)
    if (code.kind === 'class') addWireSetter(code, property, field, context)
  }
  if (code.properties.some(({ wireSetter }) => wireSetter))
    code.annotations = withMapped([HIDE_SETTERS], code.annotations)
  if (code.kind === 'record') nameComponents(declared, code, context)
}

function nameComponents(declared: Declared, code: ClassCode, { payloads, warn }: Context): void {
  const isNamed = ({ name, wireName, annotations }: Property): boolean =>
    name === wireName || annotations.some((each) => each.name === BIND_PARAM)
  const missed = code.properties.filter((property) => !isNamed(property))
  if (!missed.length) return
  // openapi-processor's tests pin a record without a constructor if it is JSON too, and has only names such as `a-b`.
  if (!payloads.has(declared) || missed.some(({ wireName }) => isIdentifier(wireName))) {
    const value = literalList(code.properties.map(({ wireName }) => wireName))
    code.constructorAnnotations = [annotation('java.beans.ConstructorProperties', { value })]
    return
  }
  const names = missed.map(({ wireName }) => `"${wireName}"`).join(', ')
  warn(
    'java-limit',
    `Spring will not fill ${names} from a query or a form, because ${declared.name} is also a body or a response.`,
    `Give the parameter a schema of its own, or map each such property to the annotation ${BIND_PARAM}.`,
    declared.schema.at,
  )
}

function addWireSetter(code: ClassCode, property: Property, { value }: Field, context: Context): void {
  const { wireName, annotations } = property
  const hasAccessors = context.options.modelAccessors !== false
  const setterOf = ({ accessor, name }: Property): string =>
    `set${hasAccessors ? accessor : capitalize(name)}`
  const name = `set${capitalize(wireName)}`
  if (name === setterOf(property)) return

  // Lombok leaves out a setter if a method has its name in any case.
  const folded = (text = ''): string => (hasAccessors ? text : text.toLowerCase())
  const isTaken = code.properties.some((each) =>
    [setterOf(each), each.wireSetter?.name].map(folded).includes(folded(name)),
  )
  const isMutable =
    hasAccessors || code.annotations.some((each) => /^lombok\.(?:Data|Setter)$/.test(each.name))
  // To Spring, `_a` means that the checkbox `a` is off, and `class` is off limits.
  const isReserved = wireName.startsWith('_') || name === 'setClass'
  if (wireName && isIdentifier(name) && isMutable && !isTaken && !isReserved) {
    property.wireSetter = { name, annotations: annotations.filter((each) => each.name === DATE_TIME_FORMAT) }
    return
  }
  context.warn(
    'java-limit',
    `Spring will not fill "${wireName}" from a query or a form, because its class can have no setter of that name.`,
    'Set "model-type: record", whose constructor takes any name, or describe it as a parameter of its own.',
    value.source.schema.at,
  )
}
