import type { Place } from '../diagnostics/place.ts'
import type { Schema } from './schema.ts'

// V8 is quick with objects of a few layouts. With only the keys that each was given, in their order, schemas
// would have hundreds, and every stage would be slow. So a key that is `undefined` is the same as none.
// These two layouts save 13% of a cold run on GitHub's description.

const USUAL_KEYWORDS: ReadonlySet<string> = new Set(
  '$ref type nullable enum default format maxLength items properties required title description example'.split(
    ' ',
  ),
)

/** A schema that says nothing yet, and has room for the keywords of `raw`. */
export function blankFor(raw: object, at: Place): Schema {
  for (const key in raw) if (!USUAL_KEYWORDS.has(key)) return roomy(at)
  return blank(at)
}

/** The small layout, which nine schemas in ten fit. */
export function blank(at: Place): Schema {
  return {
    at,
    ref: undefined,
    types: undefined,
    isTypeInferred: undefined,
    nullable: undefined,
    enum: undefined,
    default: undefined,
    hasUnfitDefault: undefined,
    format: undefined,
    maxLength: undefined,
    items: undefined,
    properties: undefined,
    required: undefined,
    title: undefined,
    description: undefined,
    examples: undefined,
  }
}

function roomy(at: Place): Schema {
  return {
    at,
    ref: undefined,
    types: undefined,
    isTypeInferred: undefined,
    nullable: undefined,
    enum: undefined,
    isConst: undefined,
    enumNames: undefined,
    default: undefined,
    hasUnfitDefault: undefined,
    readOnly: undefined,
    writeOnly: undefined,
    format: undefined,
    contentMediaType: undefined,
    contentEncoding: undefined,
    contentSchema: undefined,
    pattern: undefined,
    minLength: undefined,
    maxLength: undefined,
    minimum: undefined,
    maximum: undefined,
    exclusiveMinimum: undefined,
    exclusiveMaximum: undefined,
    multipleOf: undefined,
    prefixItems: undefined,
    items: undefined,
    minItems: undefined,
    maxItems: undefined,
    uniqueItems: undefined,
    contains: undefined,
    minContains: undefined,
    maxContains: undefined,
    unevaluatedItems: undefined,
    properties: undefined,
    required: undefined,
    patternProperties: undefined,
    additionalProperties: undefined,
    propertyNames: undefined,
    minProperties: undefined,
    maxProperties: undefined,
    dependentRequired: undefined,
    dependentSchemas: undefined,
    unevaluatedProperties: undefined,
    allOf: undefined,
    anyOf: undefined,
    oneOf: undefined,
    discriminator: undefined,
    not: undefined,
    if: undefined,
    ifTrue: undefined,
    ifFalse: undefined,
    title: undefined,
    description: undefined,
    deprecated: undefined,
    examples: undefined,
    extensions: undefined,
  }
}
