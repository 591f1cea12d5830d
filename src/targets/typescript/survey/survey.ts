import type { Api, Model } from '../../../model/api.ts'
import { type Memory, recall } from '../../../model/memory.ts'
import type { Discriminator, ModelId, Schema } from '../../../model/schema.ts'
import { components, reachable } from '../../../model/traverse/graph.ts'
import { heirsByParent } from '../../../model/traverse/heirs.ts'
import { contentsOf, inPlaceRefs, refsOf, withCallbacks } from '../../../model/traverse/walk.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import { compare } from '../../naming.ts'
import { hasDiscriminator, inheritedTags, reachedTagProperties, type Tags } from './inheritance.ts'
import { type ModelKinds, modelKinds } from './json-kinds.ts'
import { type LocalSummary, localSummary } from './local-summary.ts'
import { type Metadata, metadataOf } from './metadata.ts'
import { type ModelNames, type Naming, nameAll } from './names.ts'

/** What `format: binary` is in a model: JSON can carry only text, and anything else carries bytes. */
export type Binary = 'blob' | 'text' | 'either'

/**
 * What the survey has found out about one model. A unit that refers to `Pet` reads this and not Pet's schema, so
 * adding a property to `Pet` does not render that unit again.
 */
export interface Summary extends ModelKinds, ModelNames, Metadata {
  /** It or one of its bases has a discriminator. */
  inheritsDiscriminator: boolean
  /** Whether a mapping changes it, or anything that it reaches: only in its type, or in its value too. */
  mapping?: 'casts' | 'converts'
  /** The same for all models of one cycle of references. */
  cycle?: ModelId
  /** It reaches a union of structures that reaches another one. */
  nestsUnions?: true
  /** Only if it has a `format: binary` somewhere. */
  binary?: Binary
  /** What a parent's discriminator calls it: `petType: 'cat'`. */
  tags?: Tags
  /** The models that its discriminator lets stand in its place. Only if it is converted. */
  heirs?: Discriminator['mapping']
  /** The properties that hold a discriminator's tag, in it or in any model that it reaches. */
  tagProperties?: string[]
}

export interface Survey {
  summaries: Map<ModelId, Summary>
  /** The local name of each export of the user's. */
  externals: Map<string, string>
  /** Each model after those that it refers to, cycles aside. */
  order: ModelId[]
}

/**
 * Looks at the whole graph once, so that each unit can then be rendered by itself. It sees a model's properties only
 * through `modelKinds` and `localSummary`, which `surveyAgain` relies on.
 */
export function survey(api: Api, naming: Naming, memory?: Memory): Survey {
  const schemaOf = (id: ModelId): Schema => (api.models.get(id) as Model).schema
  const kinds = new Map<ModelId, ModelKinds>()
  const metadata = new Map<ModelId, Metadata>()
  const discriminated = new Set<ModelId>()
  const knownMetadata = (id: ModelId): Metadata => metadata.get(id) as Metadata
  for (const id of components(api.models.keys(), (each) => inPlaceRefs(schemaOf(each))).flat()) {
    const { readOnly, writeOnly, default: value } = metadataOf(schemaOf(id), knownMetadata)
    if (hasDiscriminator(schemaOf(id), discriminated)) discriminated.add(id)
    kinds.set(
      id,
      modelKinds(schemaOf(id), (ref) => kinds.get(ref) as ModelKinds),
    )
    metadata.set(id, { readOnly: readOnly || undefined, writeOnly: writeOnly || undefined, default: value })
  }

  const locals = new Map([...api.models.keys()].map((id) => [id, localSummary(schemaOf(id), knownMetadata)]))
  const localOf = (id: ModelId): LocalSummary => locals.get(id) as LocalSummary
  const groups = components(api.models.keys(), (id) => localOf(id).refs)
  const withWritable = new Set<ModelId>()
  const heirs = heirsByParent(api.models)
  const mappings = mappingsOf(api, locals, heirs)
  const cycles = new Map<ModelId, ModelId>()
  const unionDepths = new Map<ModelId, number>()
  for (const group of groups) {
    const first = group.reduce((least, id) => (compare(id, least) < 0 ? id : least))
    let differs = false
    let isCycle = false
    let depth = 0
    for (const id of group) {
      const { refs, hidesProperty, hasOpenUnion } = localOf(id)
      const below = refs.reduce((most, ref) => Math.max(most, unionDepths.get(ref) ?? 0), 0)
      depth = Math.max(depth, below + Number(hasOpenUnion))
      differs ||= hidesProperty || refs.some((ref) => withWritable.has(ref))
      isCycle ||= refs.includes(first)
    }
    for (const id of group) {
      unionDepths.set(id, depth)
      if (differs) withWritable.add(id)
      if (isCycle) cycles.set(id, first)
    }
  }

  const mapped = new Set([...mappings.keys()].filter((id) => mappings.get(id)))
  const named = [...api.models.values()].map(({ id, name, rename, qualifiers, origin }) => ({
    id,
    name,
    rename,
    qualifiers,
    origin,
  }))
  const { models: names, externals } = recall(
    memory,
    'names',
    'models',
    [named, [...withWritable], [...mapped], naming],
    () => nameAll(named, withWritable, mapped, naming),
  )
  const tags = inheritedTags(api.models)
  const tagProperties = reachedTagProperties(groups, schemaOf, (id) => localOf(id).refs)
  const binaryOf = binaryByUse(api, locals)
  const summaries = new Map<ModelId, Summary>()
  for (const id of api.models.keys()) {
    const { file, read, write } = names.get(id) as ModelNames
    const { kinds: own, ignored, isNullable, declaresType, besideDeclared } = kinds.get(id) as ModelKinds
    const { readOnly, writeOnly, default: value } = knownMetadata(id)
    summaries.set(id, {
      file,
      read,
      write,
      kinds: own,
      ignored,
      isNullable,
      declaresType,
      besideDeclared,
      readOnly,
      writeOnly,
      default: value,
      inheritsDiscriminator: discriminated.has(id),
      mapping: mappings.get(id),
      cycle: cycles.get(id),
      nestsUnions: (unionDepths.get(id) as number) > 1 || undefined,
      binary: localOf(id).hasBinary ? binaryOf(id) : undefined,
      tags: tags.get(id),
      heirs: mappings.get(id) === 'converts' ? heirs.get(id) : undefined,
      tagProperties: tagProperties.get(id),
    })
  }
  return { summaries, externals, order: groups.flat() }
}

/** A model is mapped if it reaches one that is, or if its discriminator names an heir that is. */
function mappingsOf(
  { models }: Api,
  locals: ReadonlyMap<ModelId, LocalSummary>,
  heirs: ReadonlyMap<ModelId, Summary['heirs']>,
): Map<ModelId, Summary['mapping']> {
  const mappings = new Map<ModelId, Summary['mapping']>()
  if (![...locals.values()].some(({ mapping }) => mapping)) return mappings
  const edgesOf = (id: ModelId): ModelId[] => [
    ...(locals.get(id)?.refs ?? []),
    ...(heirs.get(id) ?? []).map(({ model }) => model),
  ]
  for (const group of components(models.keys(), edgesOf)) {
    const changes = new Set([
      ...group.map((id) => locals.get(id)?.mapping),
      ...group.flatMap(edgesOf).map((id) => mappings.get(id)),
    ])
    const mapping = (['converts', 'casts'] as const).find((change) => changes.has(change))
    for (const id of group) mappings.set(id, mapping)
  }
  return mappings
}

function binaryByUse(api: Api, locals: ReadonlyMap<ModelId, LocalSummary>): (id: ModelId) => Binary {
  const reachedBy = (isJson: boolean): Set<ModelId> => {
    const contents = withCallbacks(api.operations).flatMap(contentsOf)
    const payloads = contents.filter(({ mediaType }) => isJsonMediaType(mediaType) === isJson)
    const starts = payloads.flatMap(({ schema }) => (schema ? refsOf(schema) : []))
    return reachable(starts, (id) => (locals.get(id) as LocalSummary).refs)
  }
  let inJson: Set<ModelId> | undefined
  let inOthers: Set<ModelId> | undefined
  return (id) => {
    inJson ??= reachedBy(true)
    if (!inJson.has(id)) return 'blob'
    inOthers ??= reachedBy(false)
    return inOthers.has(id) ? 'either' : 'text'
  }
}
