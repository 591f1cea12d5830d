import type { Model } from '../../../../model/api.ts'
import type { ModelId, Schema } from '../../../../model/schema.ts'
import { components } from '../../../../model/traverse/graph.ts'
import { addRefs } from '../../../../model/traverse/walk.ts'
import type { Summary, Survey } from '../../survey/survey.ts'

/** Where a model stands in `paths`. It has at least one of the two. */
export interface ModelName {
  /** Its key in `components['schemas']`. A part of another schema has none. */
  key?: string
  /** The name of a type that is declared beside `components`, and is not exported. */
  alias?: string
}

export function nameModels(
  models: ReadonlyMap<ModelId, Model>,
  { summaries }: Survey,
): Map<ModelId, ModelName> {
  // TypeScript refuses `Json: string | components['schemas']['Json'][]`, but takes `type Json = string | Json[]`.
  const edgesOf = (id: ModelId): ModelId[] => refsOutsideObjects((models.get(id) as Model).schema)
  const circular = new Set(
    components(models.keys(), edgesOf)
      .filter((group) => group.length > 1 || group.some((id) => edgesOf(id).includes(id)))
      .flat(),
  )
  const taken = new Set<string>()
  function claim(name: string): string {
    let key = name
    for (let count = 2; taken.has(key); count++) key = `${name}-${count}`
    taken.add(key)
    return key
  }

  const names = new Map<ModelId, ModelName>()
  // The declared models come first, and so keep their names.
  for (const { id, name, origin } of models.values()) {
    const key = origin === 'nested' ? undefined : claim(name)
    const needsAlias = key === undefined || circular.has(id)
    names.set(id, { key, alias: needsAlias ? (summaries.get(id) as Summary).read.imported : undefined })
  }
  return names
}

/** The references that the compiler follows at once. Those of a property can wait. */
function refsOutsideObjects(schema: Schema, refs: ModelId[] = []): ModelId[] {
  addRefs(refs, schema)
  const { allOf, anyOf, oneOf, prefixItems, items } = schema
  for (const list of [allOf, anyOf, oneOf, prefixItems, items && [items]])
    for (const inner of list ?? []) refsOutsideObjects(inner, refs)
  return refs
}
