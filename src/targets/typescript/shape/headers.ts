import type { Operation, Parameter } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import type { Inputs } from '../survey/inputs.ts'
import { ARRAY, BOOLEAN, kindsOf, NON_NULL, NUMBER, OBJECT, STRING } from '../survey/json-kinds.ts'
import { createContext } from './build.ts'
import { ancestry, propertiesOf } from './conjuncts.ts'
import type { Shape } from './types.ts'

/** A header that a reply declares. */
export interface ReplyHeader {
  status: string
  /** In lower case. */
  name: string
  declared: Parameter
  shape: Shape
  syntax: HeaderSyntax
}

/** How its text is taken apart, as `Header` of the runtime says it. A scalar is `number`, or `number | string`. */
export type HeaderSyntax =
  | { type: string }
  | { items: string; delimiter: string | undefined }
  | { properties: [name: string, scalar: string][]; others: string; explode: boolean }

const SCALARS = Object.entries({ number: NUMBER, boolean: BOOLEAN, string: STRING })
/** By style, what stands between the items of a list in place of a comma. */
export const DELIMITERS: Record<string, string> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
}

export function replyHeadersOf({ responses }: Operation, inputs: Inputs): ReplyHeader[] {
  return responses.flatMap(({ status, headers = [] }) => {
    const byName = new Map(headers.map((header) => [header.name.toLowerCase(), header]))
    return Array.from(byName, ([name, declared]) => ({ status, name, declared, ...parse(declared, inputs) }))
  })
}

function parse(
  { schema, mediaType, style, explode }: Parameter,
  inputs: Inputs,
): Pick<ReplyHeader, 'shape' | 'syntax'> {
  const { shapeOf } = createContext(inputs, 'read', 'text')
  if (isJsonMediaType(mediaType ?? '')) return { shape: shapeOf([schema]), syntax: { type: 'json' } }

  const nonNullKinds = (schemas: Schema[]): number =>
    schemas.reduce((all, each) => all & kindsOf(each, inputs.summary), NON_NULL)
  const scalarOf = (schemas: Schema[]): string => {
    const kinds = nonNullKinds(schemas)
    if (kinds === NON_NULL) return 'string'
    return SCALARS.flatMap(([name, bits]) => (kinds & bits ? name : [])).join(' | ') || 'json'
  }
  const kinds = nonNullKinds([schema])
  // Without a type, or in a media type such as XML, a header is its text.
  if (!kinds || (kinds === NON_NULL && !schema.mappedType) || (mediaType && kinds & (ARRAY | OBJECT))) {
    return { shape: { kind: 'string', constraints: [] }, syntax: { type: 'string' } }
  }
  const shape = shapeOf([schema], NON_NULL)
  if (kinds & ~(ARRAY | OBJECT)) return { shape, syntax: { type: scalarOf([schema]) } }

  // Of a union such as `anyOf: [array, null]`, the members say what is inside.
  const own = ancestry([schema], inputs)
  const members = own.flatMap(({ oneOf, anyOf }) => oneOf ?? anyOf ?? [])
  const line = [...own, ...ancestry(members, inputs)]
  if (kinds & ARRAY) {
    const items = scalarOf(line.flatMap((each) => each.items ?? []))
    return { shape, syntax: { items, delimiter: DELIMITERS[style] } }
  }
  const properties = Array.from(propertiesOf(line), ([name, all]): [string, string] => [name, scalarOf(all)])
  const others = scalarOf(line.flatMap(({ additionalProperties }) => additionalProperties ?? []))
  return { shape, syntax: { properties, others, explode } }
}
