import {
  type Annotation,
  annotation,
  type ClassCode,
  JACKSON,
  literal,
  literalList,
  qualifiedName,
} from '../code.ts'
import type { TypeContext } from './context.ts'
import type { Hierarchy } from './declarations.ts'
import { withMapped } from './lines.ts'

const TYPE_INFO = `${JACKSON}.JsonTypeInfo`
const SUBTYPES = `${JACKSON}.JsonSubTypes`

/** Tells Jackson which class each value of a discriminator stands for. Names have to be settled. */
export function addTypeInformation(hierarchy: Hierarchy, context: TypeContext): void {
  const { marker, property, members } = hierarchy
  const holders = members.filter(({ code }) => hasProperty(code, property))
  const typeInfo = (fallback: ClassCode | undefined): Annotation =>
    annotation(TYPE_INFO, {
      use: `${TYPE_INFO}.Id.NAME`,
      include: holders.length === members.length ? `${TYPE_INFO}.As.EXISTING_PROPERTY` : undefined,
      property: literal(property),
      visible: holders.length ? 'true' : undefined,
      defaultImpl: fallback && classLiteral(fallback),
    })
  const subtypes = annotation(SUBTYPES, { value: `{\n${members.map(subtype).join(',\n')}\n}` })
  marker.code.annotations.push(typeInfo(members.find(({ isFallback }) => isFallback)?.code), subtypes)

  // A class inherits the interface's annotations, and so would need a tag even where it is used by itself.
  for (const { code } of members) {
    const ignored = holders.length
      ? [annotation(`${JACKSON}.JsonIgnoreProperties`, { value: literal(property) })]
      : []
    const own = hasProperty(code, property)
      ? [annotation(TYPE_INFO, { use: `${TYPE_INFO}.Id.NONE` })]
      : [typeInfo(code), ...ignored]
    code.annotations = withMapped(own, code.annotations)
  }
  warnOfLosses(hierarchy, context)
}

function subtype({ code, tags }: Hierarchy['members'][number]): string {
  const names =
    tags.length > 1 ? [`names = ${literalList(tags)}`] : tags.map((tag) => `name = ${literal(tag)}`)
  return `    @${SUBTYPES}.Type(${[`value = ${classLiteral(code)}`, ...names].join(', ')})`
}

function warnOfLosses({ union, property, members }: Hierarchy, { warn }: TypeContext): void {
  for (const { code, tags, isFallback, value } of members) {
    const { name } = code.class
    const { at } = value.source.schema
    if (!tags.length && !isFallback) {
      const hint = `Give its "${property}" a "const", or make it a named schema.`
      warn(
        'java-limit',
        `No value of "${property}" stands for ${name}, so Jackson cannot read one.`,
        hint,
        at,
      )
    }
    const lost = union.fields.find((field) => field.name !== property && !hasProperty(code, field.name))
    if (lost) {
      const message = `${name} lacks "${lost.name}", which stands beside the "oneOf" of ${union.name}.`
      warn(
        'java-limit',
        message,
        'Move shared properties to a schema that each member has in its "allOf".',
        at,
      )
    }
  }
}

function hasProperty({ properties }: ClassCode, name: string): boolean {
  return properties.some(({ wireName }) => wireName === name)
}

function classLiteral(code: ClassCode): string {
  return `${qualifiedName(code.class)}.class`
}
