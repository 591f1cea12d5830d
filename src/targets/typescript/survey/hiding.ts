import type { Model } from '../../../model/api.ts'
import type { Discriminator, ModelId, Schema } from '../../../model/schema.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { heirsByParent } from '../../../model/traverse/heirs.ts'
import { refsOf, walk } from '../../../model/traverse/walk.ts'
import { type Metadata, metadataOf } from './metadata.ts'
import type { View } from './names.ts'

/** Whether a value of a model may hold a property that a view lacks, however deep inside. */
export interface Hiding extends Record<View, boolean> {
  /** The models that its discriminator lets stand in its place. */
  heirs: Discriminator['mapping'] | undefined
}

/** The view that lacks a property: a response has no `writeOnly` one. A property that is both stays in both. */
export function viewWithout(property: Schema, lookup: (id: ModelId) => Metadata): View | undefined {
  const { readOnly = false, writeOnly = false } = metadataOf(property, lookup)
  if (readOnly === writeOnly) return undefined
  return writeOnly ? 'read' : 'write'
}

export function surveyHiding(
  models: ReadonlyMap<ModelId, Model>,
  lookup: (id: ModelId) => Metadata,
): (id: ModelId) => Hiding {
  const heirs = heirsByParent(models)
  const holders = new Map<ModelId, ModelId[]>()
  const owners: Record<View, ModelId[]> = { read: [], write: [] }
  for (const { id, schema } of models.values()) {
    for (const held of [...refsOf(schema), ...(heirs.get(id) ?? []).map(({ model }) => model)])
      if (!holders.get(held)?.push(id)) holders.set(held, [id])
    walk(schema, ({ properties = [] }) => {
      for (const property of properties) {
        const view = viewWithout(property.schema, lookup)
        if (view) owners[view].push(id)
      }
    })
  }
  const holdersOf = (ids: ModelId[]): Set<ModelId> => reachable(ids, (id) => holders.get(id) ?? [])
  const [read, write] = [holdersOf(owners.read), holdersOf(owners.write)]
  return (id) => ({ read: read.has(id), write: write.has(id), heirs: heirs.get(id) })
}
