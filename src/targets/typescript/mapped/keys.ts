import type { Report } from '../../../diagnostics/types.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { Api } from '../../../model/api.ts'
import { withNamedTypes } from './inline-types.ts'
import { withAnyOf, withUncheckedFormats } from './leniency.ts'
import { withCamelCase } from './property-names.ts'

/**
 * Applies the keys under `typescript` that change schemas. They come last, so that rules and lines match the
 * description as it is written. The operations keep their order.
 */
export function applyKeys(given: Api, { options, places }: Mapping, report: Report): Api {
  const { oneOf, uncheckedFormats, propertyNames, inlineTypes } = options
  let api = given
  if (oneOf === 'any') api = withAnyOf(api)
  if (uncheckedFormats?.length && places.uncheckedFormats)
    api = withUncheckedFormats(api, uncheckedFormats, places.uncheckedFormats, report)
  if (propertyNames === 'camel') api = withCamelCase(api, report)
  if (inlineTypes === 'named') api = withNamedTypes(api)
  return api
}
