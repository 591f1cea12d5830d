import type { Api, Model } from '../../model/api.ts'
import { type Memory, recall } from '../../model/memory.ts'
import type { ModelId, Schema } from '../../model/schema.ts'
import { components, reachable } from '../../model/traverse/graph.ts'
import { contentsOf, inPlaceRefs, refsOf, withCallbacks } from '../../model/traverse/walk.ts'
import { isJsonMediaType } from '../../model/values/media-type.ts'
import { compare } from '../naming.ts'
import { hasDiscriminator, inheritedTags, type Tags } from './inheritance.ts'
import { type ModelKinds, modelKinds } from './kinds.ts'
import { type ModelNames, type Naming, nameAll } from './names.ts'
import { type Scan, scan } from './scan.ts'
import { type Traits, traitsOf } from './traits.ts'

/** What `format: binary` is in a model: JSON can carry only text, and anything else carries bytes. */
export type Binary = 'blob' | 'text' | 'either'

/** All that those who refer to a model need to know about it. An edit that leaves this alone spares them. */
export interface Facts extends ModelKinds, ModelNames {
  traits: Traits
  /** It or one of its bases has a discriminator. */
  inheritsDiscriminator: boolean
  /** Whether a mapping changes it, or anything that it reaches: only in its type, or in its value too. */
  mapping?: 'casts' | 'converts'
  /** The same for all models of one cycle of references. */
  cycle?: ModelId
}

/** What only a model's own code depends on. */
export interface Usage {
  binary?: Binary
  tags?: Tags
}

export interface Survey {
  facts: Map<ModelId, Facts>
  usage: Map<ModelId, Usage>
  /** The local name of each export of the user's. */
  externals: Map<string, string>
  /** Each model after those that it refers to, cycles aside. */
  order: ModelId[]
}

/** Looks at the whole graph once, so that each unit can then be rendered by itself. */
export function survey(api: Api, naming: Naming, memory?: Memory): Survey {
  const schemaOf = (id: ModelId): Schema => (api.models.get(id) as Model).schema
  const kinds = new Map<ModelId, ModelKinds>()
  const traits = new Map<ModelId, Traits>()
  const discriminated = new Set<ModelId>()
  const knownTraits = (id: ModelId): Traits => traits.get(id) as Traits
  for (const id of components(api.models.keys(), (each) => inPlaceRefs(schemaOf(each))).flat()) {
    const { readOnly, writeOnly, default: value } = traitsOf(schemaOf(id), knownTraits)
    if (hasDiscriminator(schemaOf(id), discriminated)) discriminated.add(id)
    kinds.set(
      id,
      modelKinds(schemaOf(id), (ref) => kinds.get(ref) as ModelKinds),
    )
    traits.set(id, { readOnly: readOnly || undefined, writeOnly: writeOnly || undefined, default: value })
  }

  const scans = new Map([...api.models.keys()].map((id) => [id, scan(schemaOf(id), knownTraits)]))
  const scanOf = (id: ModelId): Scan => scans.get(id) as Scan
  const groups = components(api.models.keys(), (id) => scanOf(id).refs)
  const withWritable = new Set<ModelId>()
  const mappings = mappingsOf(api, scans)
  const cycles = new Map<ModelId, ModelId>()
  for (const group of groups) {
    const first = group.reduce((least, id) => (compare(id, least) < 0 ? id : least))
    let mapping: Facts['mapping']
    let differs = false
    let isCycle = false
    for (const id of group) {
      const { refs, hidesProperty, mapping: own } = scanOf(id)
      mapping = stronger(mapping, own)
      for (const ref of refs) mapping = stronger(mapping, mappings.get(ref))
      differs ||= hidesProperty || refs.some((ref) => withWritable.has(ref))
      isCycle ||= refs.includes(first)
    }
    for (const id of group) {
      if (differs) withWritable.add(id)
      if (isCycle) cycles.set(id, first)
    }
  }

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
    [named, [...withWritable], naming],
    () => nameAll(named, withWritable, naming),
  )
  const tags = inheritedTags(api.models)
  const binaryOf = binaryByUse(api, scans)
  const facts = new Map<ModelId, Facts>()
  const usage = new Map<ModelId, Usage>()
  for (const id of api.models.keys()) {
    const { file, read, write } = names.get(id) as ModelNames
    const { kinds: own, ignored, isNullable } = kinds.get(id) as ModelKinds
    facts.set(id, {
      file,
      read,
      write,
      kinds: own,
      ignored,
      isNullable,
      traits: knownTraits(id),
      inheritsDiscriminator: discriminated.has(id),
      mapping: mappings.get(id),
      cycle: cycles.get(id),
    })
    usage.set(id, { binary: scanOf(id).hasBinary ? binaryOf(id) : undefined, tags: tags.get(id) })
  }
  return { facts, usage, externals, order: groups.flat() }
}

/** A model is mapped if it reaches one that is, or if its discriminator names an heir that is. */
function mappingsOf({ models }: Api, scans: ReadonlyMap<ModelId, Scan>): Map<ModelId, Facts['mapping']> {
  const mappings = new Map<ModelId, Facts['mapping']>()
  if (![...scans.values()].some(({ mapping }) => mapping)) return mappings
  const edgesOf = (id: ModelId): ModelId[] => {
    const heirs = models.get(id)?.schema.discriminator?.mapping.map(({ model }) => model) ?? []
    return [...(scans.get(id)?.refs ?? []), ...heirs]
  }
  for (const group of components(models.keys(), edgesOf)) {
    const changes = new Set([
      ...group.map((id) => scans.get(id)?.mapping),
      ...group.flatMap(edgesOf).map((id) => mappings.get(id)),
    ])
    const mapping = (['converts', 'casts'] as const).find((change) => changes.has(change))
    for (const id of group) mappings.set(id, mapping)
  }
  return mappings
}

function stronger(a: Facts['mapping'], b: Facts['mapping']): Facts['mapping'] {
  return a === 'converts' ? a : (b ?? a)
}

function binaryByUse(api: Api, scans: ReadonlyMap<ModelId, Scan>): (id: ModelId) => Binary {
  const reachedBy = (isJson: boolean): Set<ModelId> => {
    const contents = withCallbacks(api.operations).flatMap(contentsOf)
    const payloads = contents.filter(({ mediaType }) => isJsonMediaType(mediaType) === isJson)
    const starts = payloads.flatMap(({ schema }) => (schema ? refsOf(schema) : []))
    return reachable(starts, (id) => (scans.get(id) as Scan).refs)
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
