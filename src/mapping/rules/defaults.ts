import { show } from '../../diagnostics/show.ts'
import type { Api, Model } from '../../model/api.ts'
import type { Json, ModelId, Schema } from '../../model/schema.ts'
import { mapApi, mapDeep, patched } from '../../model/traverse/copy.ts'
import { canonical, fits } from '../../model/values/fits.ts'
import { ANY } from './kinds.ts'
import { currentParts, editParts } from './parts.ts'
import type { Position } from './position.ts'
import type { Run } from './run.ts'

/** Sets the rule's default, if it fits. */
export function withRuleDefault(schema: Schema, position: Position, run: Run): Schema {
  const claim = position.pending('default')
  if (!claim) return schema
  const given = claim.hit.settings.default as Json
  // Another declaration may be the one that gives the type.
  const isTyped = run.structure.kindsOf(schema) !== ANY
  const others = isTyped
    ? []
    : position.schemas.map(({ at, types, enum: listed }) => ({ at, types, enum: listed }))
  const isAllowed = (value: Json): boolean =>
    [schema, ...others].every((each) => fits(value, each, run.lookup) !== false)
  const value = position.winner('type') ? given : readingsOf(given).find(isAllowed)
  if (value !== undefined) {
    const isSame = schema.default !== undefined && canonical(schema.default) === canonical(value)
    return isSame && schema.isRuleDefault ? schema : { ...schema, default: value, isRuleDefault: true }
  }
  run.unfitDefaults.add(position)
  run.reportClaim(claim, {
    code: 'rule-default-mismatch',
    message: `The default ${show(given)} does not fit ${position.path}.`,
    hint: 'It is ignored. Write it as the value is on the wire.',
  })
  return schema
}

/** A number or a flag may have been put in quotes. Not the reverse: `1.10` has lost its spelling by now. */
function readingsOf(value: Json): Json[] {
  const isQuoted = typeof value === 'string' && /^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?)$/.test(value)
  return isQuoted ? [value, JSON.parse(value)] : [value]
}

/** Drops the defaults that a schema has, or takes from a model, and that its new constraints refuse. */
export function withoutRefusedDefaults(schema: Schema, position: Position, run: Run): Schema {
  const replacement = position.pending('default')?.hit.settings.default
  const readings = replacement === undefined ? [] : readingsOf(replacement)
  if (readings.some((value) => fits(value, schema, run.lookup) !== false)) return schema
  const isRefused = ({ default: value }: Schema): boolean =>
    value !== undefined && fits(value, schema, run.lookup) === false
  if (!currentParts(schema, run).some(isRefused)) return schema
  return editParts(schema, ANY, (part) => (isRefused(part) ? dropDefault(part, run) : part), run)
}

/** Drops the defaults that a rule on another model or on one of their properties has made invalid. */
export function dropStaleDefaults(api: Api, run: Run): Api {
  const lookup = (id: ModelId): Schema => (api.models.get(id) as Model).schema
  const check = (schema: Schema): Schema =>
    schema.default === undefined || schema.mappedType || fits(schema.default, schema, lookup) !== false
      ? schema
      : dropDefault(schema, run)
  return mapApi(api, (schema) => mapDeep(schema, check))
}

function dropDefault(schema: Schema, run: Run): Schema {
  run.overrides++
  run.report(`default ${schema.at.id}`, {
    code: 'rule-drops-default',
    message: `The default ${show(schema.default)} is dropped where a rule's validation refuses it.`,
    hint: 'Give the rule a "default" to keep one.',
    at: schema.at.child('default'),
  })
  return patched(schema, { default: undefined })
}
