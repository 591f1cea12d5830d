import type { Operation } from '../../../../model/api.ts'
import type { Schema } from '../../../../model/schema.ts'
import { ancestry, propertiesOf } from '../../shape/conjuncts.ts'
import { PARAMETER_GROUPS } from '../../shape/exchange.ts'
import type { Inputs } from '../../survey/inputs.ts'

/** By the part of a request, its parameters or properties that have `format: password`: `{ query: ['pin'] }`. */
export function passwordsOf(
  { parameters }: Operation,
  body: Schema | undefined,
  inputs: Inputs,
): Record<string, string[]> | undefined {
  const mayBePassword = (schemas: Schema[]): boolean =>
    ancestry(schemas, inputs).some(
      ({ format, anyOf = [], oneOf = [] }) =>
        format === 'password' || [...anyOf, ...oneOf].some((member) => member.format === 'password'),
    )
  const inside = (schema: Schema | undefined): string[] =>
    [...propertiesOf(ancestry(schema ? [schema] : [], inputs))].flatMap(([name, schemas]) =>
      mayBePassword(schemas) ? name : [],
    )
  const groups = PARAMETER_GROUPS.map(({ location, name: group }): [string, string[]] => [
    group,
    parameters.flatMap(({ in: place, name, schema }) => {
      if (place === 'querystring') return location === 'query' ? inside(schema) : []
      return place === location && mayBePassword([schema]) ? name : []
    }),
  ])
  const found = [...groups, ['body', inside(body)] as const].filter(([, names]) => names.length)
  return found.length ? Object.fromEntries(found) : undefined
}
