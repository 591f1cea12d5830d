import type { Encoding, Parameter, Serialization } from '../../../../model/api.ts'
import type { Schema } from '../../../../model/schema.ts'
import { isUnconstrained } from '../../../../model/traverse/walk.ts'
import { isJsonMediaType } from '../../../../model/values/media-type.ts'
import type { Field, Fields } from '../../runtime/server/styles.ts'
import type { Syntax } from '../../runtime/server/values.ts'
import { propertiesOf } from '../../shape/conjuncts.ts'
import { DELIMITERS } from '../../shape/headers.ts'
import type { Inputs } from '../../survey/inputs.ts'
import {
  ARRAY,
  BOOLEAN,
  kindsOfAll,
  NON_NULL,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
} from '../../survey/json-kinds.ts'
import { isBinary } from '../../survey/metadata.ts'
import { alternativesOf } from './alternatives.ts'

/** How far the properties of a `deepObject` are followed, unless a recursive or wide one has too many by then. */
const MAX_DEPTH = 8
const MAX_NODES = 1000

/** The schemas of one value: all of `certain` hold for it, and one of `possible` may, as in a union. */
interface Described {
  certain: Schema[]
  possible: Schema[]
}

/** A parameter as the runtime reads it. */
export function parameterField(
  parameter: Parameter,
  pattern: string | undefined,
  inputs: Inputs,
): Field | string {
  const { schema, mediaType = '', in: location } = parameter
  if (isJsonMediaType(mediaType)) return { json: true, ...(pattern && { pattern }) }
  const explodes = location === 'query' || location === 'cookie'
  const field = styled({ certain: [schema], possible: [] }, parameter, explodes, inputs)
  return shortest({ ...field, ...(pattern && { pattern }) })
}

/** The fields of a form, and the syntax of those that it does not name. */
export function formFields(
  schema: Schema | undefined,
  encodings: Encoding[],
  inputs: Inputs,
): { fields: Fields; others: Syntax | string | undefined } {
  const parts = partsOf({ certain: schema ? [schema] : [], possible: [] }, inputs)
  const fields = parts.properties.map(([name, value]): [string, Field | string] => {
    const { serialization, contentType = '' } = encodings.find(({ property }) => property === name) ?? {}
    if (serialization) return [name, shortest(styled(value, serialization, true, inputs))]
    // Without a style, an object is JSON text.
    const syntax = syntaxOf(value, 1, inputs, false)
    const isJson = contentType.includes('json') && !hasFile(syntax)
    if (isJson) return [name, { ...(syntax.items && { items: syntax.items }), json: true }]
    return [name, shortest(syntax.properties ? { ...syntax, whole: true } : syntax)]
  })
  const others = isSaid(parts.others) ? shortest(syntaxOf(parts.others, 1, inputs, false)) : undefined
  return { fields: Object.fromEntries(fields), others }
}

export function hasFile(syntax: unknown): boolean {
  return /"(?:file|[\w |]+\| file)"[,}\]]/.test(JSON.stringify([syntax]))
}

function styled(
  value: Described,
  { style, explode }: Serialization,
  explodes: boolean,
  inputs: Inputs,
): Field {
  if (style === 'deepObject') return { style, ...deepSyntax(value, inputs) }
  const syntax = syntaxOf(value, 2, inputs)
  const isStructured = !!(syntax.items ?? syntax.properties)
  const delimiter = DELIMITERS[style]
  return {
    ...(style === 'label' || style === 'matrix' || style === 'cookie' ? { style } : {}),
    ...(isStructured && explode !== explodes ? { explode } : {}),
    ...(isStructured && delimiter ? { delimiter } : {}),
    ...syntax,
  }
}

function deepSyntax(value: Described, inputs: Inputs): Syntax {
  for (let depth = MAX_DEPTH; ; depth--) {
    const budget = { nodes: depth > 1 ? MAX_NODES : Infinity }
    const syntax = syntaxOf(value, depth, inputs, true, budget)
    if (budget.nodes >= 0) return syntax
  }
}

/** What a value's text may stand for, `depth` levels down. Below that, a list or an object is only known to be one. */
function syntaxOf(
  value: Described,
  depth: number,
  inputs: Inputs,
  withProperties = true,
  budget = { nodes: Infinity },
): Syntax {
  const kinds = kindsIn(value, inputs)
  if (--budget.nodes < 0 || !kinds) return {}
  const parts = partsOf(value, inputs)
  if (parts.isFile && kinds === NON_NULL) return { type: 'file' }
  if (kinds === NON_NULL) return {}
  const scalars = { number: NUMBER, boolean: BOOLEAN, [parts.isFile ? 'file' : 'string']: STRING }
  const type = Object.entries(scalars).flatMap(([name, bits]) => (kinds & bits ? name : []))
  const inner = (part: Described): Syntax | string =>
    depth && isSaid(part) ? shortest(syntaxOf(part, depth - 1, inputs, withProperties, budget)) : {}
  const isSpelledOut = depth > 0 && withProperties
  const properties = kinds & OBJECT && isSpelledOut ? parts.properties : []
  const isOpen = isSpelledOut && (parts.isOpen || !properties.length)
  return {
    ...(type.length ? { type: type.join(' | ') } : {}),
    ...(kinds & ARRAY ? { items: inner(parts.items) } : {}),
    ...(kinds & ARRAY && parts.prefix.length ? { prefix: parts.prefix.map(inner) } : {}),
    ...(kinds & OBJECT
      ? { properties: Object.fromEntries(properties.map(([name, part]) => [name, inner(part)])) }
      : {}),
    ...(kinds & OBJECT && isOpen ? { others: inner(parts.others) } : {}),
  }
}

function isSaid({ certain, possible }: Described): boolean {
  return certain.length + possible.length > 0
}

/** As on the wire, whatever type a mapping gives it. */
function kindsIn({ certain, possible }: Described, { summary }: Inputs): number {
  const kindsOf = (schemas: Schema[]): number => kindsOfAll(schemas, summary) & ~NULL
  const own = kindsOf(certain)
  return own === NON_NULL && possible.length ? possible.reduce((all, each) => all | kindsOf([each]), 0) : own
}

interface Parts {
  items: Described
  prefix: Described[]
  properties: [name: string, value: Described][]
  others: Described
  /** It says that it takes further keys. */
  isOpen: boolean
  isFile: boolean
}

function partsOf({ certain, possible }: Described, inputs: Inputs): Parts {
  const [own = [], ...members] = alternativesOf(certain, inputs)
  const further = [...members, ...possible.flatMap((each) => alternativesOf([each], inputs))].flat()
  const all = [...own, ...further]
  const pick = (part: (schema: Schema) => Schema | undefined): Described => ({
    certain: own.flatMap((each) => part(each) ?? []),
    possible: further.flatMap((each) => part(each) ?? []),
  })
  const [declared, mayBeDeclared] = [propertiesOf(own), propertiesOf(further)]
  const others = all
    .flatMap(({ additionalProperties, patternProperties = [] }) => [
      ...patternProperties.map(({ schema }) => schema),
      ...(additionalProperties ? [additionalProperties] : []),
    ])
    .filter(({ types }) => types?.length !== 0)
  const length = all.reduce((most, { prefixItems = [] }) => Math.max(most, prefixItems.length), 0)
  return {
    items: pick(({ items }) => items),
    prefix: Array.from({ length }, (_, index) => pick(({ prefixItems }) => prefixItems?.[index])),
    properties: [...new Set([...declared.keys(), ...mayBeDeclared.keys()])].map((name) => [
      name,
      { certain: declared.get(name) ?? [], possible: mayBeDeclared.get(name) ?? [] },
    ]),
    others: { certain: [], possible: others.filter((each) => !isUnconstrained(each)) },
    isOpen: others.length > 0,
    isFile: all.some((each) => isBinary(each) || each.mappedType?.type.name === 'Blob'),
  }
}

/** A syntax that is only a type is written as that. */
function shortest<T extends Syntax>(syntax: T): T | string {
  return syntax.type && Object.keys(syntax).length === 1 ? syntax.type : syntax
}
