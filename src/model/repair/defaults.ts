import { show } from '../../diagnostics/show.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Api, Model, Operation } from '../api.ts'
import { blank } from '../blank.ts'
import type { Json, ModelId, Schema } from '../schema.ts'
import { mapApi, mapChildren } from '../traverse/copy.ts'
import { schemasOf, searchFor, withCallbacks } from '../traverse/walk.ts'
import { fits } from '../values/fits.ts'

/** The schemas with a default that does not fit, or whose fit depends on another model. */
const doubtfulIn = searchFor((schema) => {
  if (schema.default === undefined) return false
  let refers = false
  const anything = (): Schema => {
    refers = true
    return blank(schema.at)
  }
  return fits(schema.default, schema, anything) === false || refers
})

/** Removes each default that its own schema refuses, so that no target has to doubt one. */
export function withoutUnfitDefaults(api: Api, report: Report): Api {
  const lookup = (id: ModelId): Schema => (api.models.get(id) as Model).schema
  const unfit = new Set<Schema>()
  const roots = new Set<Schema>()
  const check = (root: Schema): void => {
    for (const schema of doubtfulIn(root)) {
      if (fits(schema.default as Json, schema, lookup) !== false) continue
      unfit.add(schema)
      roots.add(root)
    }
  }
  for (const model of api.models.values()) check(model.schema)
  for (const operation of withCallbacks(api.operations)) {
    if (doubtfulIn(operation).length > 0) schemasOf(operation).forEach(check)
  }

  for (const { default: value, at } of unfit) {
    const message = `The default ${show(value)} does not fit its schema.`
    report({ code: 'default-mismatch', message, hint: 'It is ignored.', at: at.child('default') })
  }
  // A schema that stands in several places stays one.
  const copies = new Map<Schema, Schema>()
  const mend = (schema: Schema): Schema => {
    const known = copies.get(schema)
    if (known) return known
    const inner = mapChildren(schema, mend)
    // The key stays, and with it the layout of `blank`.
    const copy: Schema = unfit.has(schema) ? { ...inner, default: undefined, hasUnfitDefault: true } : inner
    copies.set(schema, copy)
    return copy
  }
  if (roots.size === 0) return api
  const change = (root: Schema): Schema => (roots.has(root) ? mend(root) : root)
  const isDoubtful = (operation: Operation): boolean =>
    operation.callbacks.length + doubtfulIn(operation).length > 0
  return mapApi(api, change, isDoubtful)
}
