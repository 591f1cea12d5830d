import { show } from '../../../diagnostics/show.ts'
import type { Api, Model } from '../../../model/api.ts'
import type { Json, ModelId, Schema } from '../../../model/schema.ts'
import { mapApi, mapDeep, patched } from '../../../model/traverse/copy.ts'
import { canonical, fits } from '../../../model/values/fits.ts'
import { ANY } from '../paths/kinds.ts'
import { allPartsOf } from '../paths/model-graph.ts'
import type { Position } from '../rank/position.ts'
import { editParts } from './parts.ts'
import type { RewriteState } from './state.ts'

/** Sets the rule's default, if it fits. */
export function withRuleDefault(schema: Schema, position: Position, state: RewriteState): Schema {
  const candidate = position.pending('default')
  if (!candidate) return schema
  const given = candidate.hit.settings.default as Json
  // Another declaration may be the one that gives the type.
  const isTyped = state.graph.kindsOf(schema) !== ANY
  const others = isTyped
    ? []
    : position.schemas.map(({ at, types, enum: listed }) => ({ at, types, enum: listed }))
  const isAllowed = (value: Json): boolean =>
    [schema, ...others].every((each) => fits(value, each, state.lookup) !== false)
  const value = position.winner('type') ? given : readingsOf(given).find(isAllowed)
  if (value !== undefined) {
    const isSame = schema.default !== undefined && canonical(schema.default) === canonical(value)
    return isSame && schema.isRuleDefault ? schema : { ...schema, default: value, isRuleDefault: true }
  }
  state.unfitDefaults.add(position)
  state.reportAtKey(candidate, {
    code: 'rule-default-mismatch',
    message: `The default ${show(given)} does not fit ${position.path}.`,
    hint: 'It is ignored. Write it as the value is on the wire.',
  })
  return schema
}

/** What a default may mean: `"5"` is that text or the number. A number is never text: `1.10` is `1.1` by now. */
function readingsOf(value: Json): Json[] {
  const isQuoted = typeof value === 'string' && /^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?)$/.test(value)
  return isQuoted ? [value, JSON.parse(value)] : [value]
}

/** Drops a default that the rules on this value now refuse: `default: 0` under a rule's `minimum: 1`. */
export function withoutRefusedDefaults(schema: Schema, position: Position, state: RewriteState): Schema {
  const replacement = position.pending('default')?.hit.settings.default
  const readings = replacement === undefined ? [] : readingsOf(replacement)
  if (readings.some((value) => fits(value, schema, state.lookup) !== false)) return schema
  const isRefused = ({ default: value }: Schema): boolean =>
    value !== undefined && fits(value, schema, state.lookup) === false
  if (!allPartsOf(schema, state.lookup).some(isRefused)) return schema
  return editParts(schema, ANY, (part) => (isRefused(part) ? dropDefault(part, state) : part), state)
}

/** Drops a default that a rule elsewhere refuses: `default: { size: 0 }` under `Box.size: { minimum: 1 }`. */
export function dropStaleDefaults(api: Api, state: RewriteState): Api {
  const lookup = (id: ModelId): Schema => (api.models.get(id) as Model).schema
  const check = (schema: Schema): Schema =>
    schema.default === undefined || schema.mappedType || fits(schema.default, schema, lookup) !== false
      ? schema
      : dropDefault(schema, state)
  return mapApi(api, (schema) => mapDeep(schema, check))
}

function dropDefault(schema: Schema, state: RewriteState): Schema {
  state.overrides++
  state.report(`default ${schema.at.id}`, {
    code: 'rule-drops-default',
    message: `The default ${show(schema.default)} is dropped where a rule's validation refuses it.`,
    hint: 'Give the rule a "default" to keep one.',
    at: schema.at.child('default'),
  })
  return patched(schema, { default: undefined })
}
