import type { Place } from '../../../diagnostics/place.ts'
import { didYouMean } from '../../../diagnostics/suggest.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Api } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { FORMATS } from '../../../model/values/formats.ts'
import { partsOf, rewrite } from './rewrite.ts'

/** `one-of: any`. */
export function withAnyOf(api: Api): Api {
  return rewrite(api, asAnyOf)
}

function asAnyOf(schema: Schema): Schema {
  const { at, oneOf, anyOf, allOf = [] } = schema
  if (!oneOf) return schema
  return anyOf
    ? { ...schema, oneOf: undefined, allOf: [...allOf, { at, anyOf: oneOf }] }
    : { ...schema, oneOf: undefined, anyOf: oneOf }
}

/** `unchecked-formats`, which is written at `at`. */
export function withUncheckedFormats(api: Api, names: string[], at: Place, report: Report): Api {
  const unchecked = new Set(names.filter((name) => FORMATS.has(name)))
  const isUnchecked = ({ format }: Schema): boolean => format !== undefined && unchecked.has(format)
  const unknown = new Set(names.filter((name) => !unchecked.has(name)))

  const result = rewrite(api, (schema, { format, oneOf }) => {
    if (format !== undefined) unknown.delete(format)
    // The format may be all that tells two members apart, and then each value would match both.
    const loose = oneOf && partsOf(oneOf, api).some(isUnchecked) ? asAnyOf(schema) : schema
    return isUnchecked(loose) ? { ...loose, format: undefined, uncheckedFormat: format } : loose
  })
  for (const name of unknown) {
    report({
      code: 'mapping-unmatched',
      message: `Validators check no format "${name}", and no schema has it.`,
      hint: didYouMean(name, FORMATS.keys()) ?? `They check ${[...FORMATS.keys()].join(', ')}.`,
      at,
    })
  }
  return result
}
