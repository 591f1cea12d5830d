import type { ModelConversions, Section } from '../../print/section.ts'
import type { Module } from '../contract.ts'
import { printConversions, usedConversions } from '../conversions.ts'
import { placeByGroup } from '../place.ts'
import { describedValues } from './described.ts'
import { namesOf } from './names.ts'
import { printOperation } from './operation.ts'

/** `queries`: options for TanStack Query. A key holds wire values, so the module has its requests' conversions too. */
export default {
  model: printConversions,
  operation: printOperation,
  described: describedValues,
  names: (endpoints) =>
    endpoints.flatMap((endpoint) =>
      endpoint.methods.flatMap((method) => Object.values(namesOf(endpoint, method))),
    ),
  arrange({ models, operations }) {
    const placed = placeByGroup(operations, (_, own) => own)
    return placed.concat(usedConversions(placed, models))
  },
} satisfies Module<ModelConversions, Section>
