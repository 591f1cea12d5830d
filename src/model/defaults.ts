import type { Report } from '../diagnostics/types.ts'
import type { Api, Model } from './api.ts'
import { fits } from './fits.ts'
import { show } from './raw.ts'
import type { ModelId, Schema } from './schema.ts'
import { schemasOf, walk, withCallbacks } from './walk.ts'

/** Removes each default that its own schema refuses, so that no target has to doubt one. */
export function dropUnfitDefaults({ models, operations }: Api, report: Report): void {
  const lookup = (id: ModelId): Schema => (models.get(id) as Model).schema
  const check = (schema: Schema): void => {
    if (schema.default === undefined || fits(schema.default, schema, lookup) !== false) return
    report({
      code: 'default-mismatch',
      message: `The default ${show(schema.default)} does not fit its schema.`,
      hint: 'It is ignored.',
      at: schema.at.child('default'),
    })
    schema.default = undefined
  }
  for (const model of models.values()) walk(model.schema, check)
  for (const schema of withCallbacks(operations).flatMap(schemasOf)) walk(schema, check)
}
