import type { Model } from '../../../model/api.ts'
import type { ModelId } from '../../../model/schema.ts'
import { capitalize, compare, Namespace, nameFiles, nameModels, pascalCase, words } from '../../naming.ts'
import { RESERVED_TYPES } from '../helpers/released-names.ts'
import { type External, externalKey } from '../mapped/types.ts'

/** A model as a response holds it, or as a request does. */
export type View = 'read' | 'write'

export interface ViewNames {
  type: string
  /** The type's name in other modules, where it could hide a global or another export. */
  imported: string
  validator: string
  /** The client's function that converts it. */
  conversion: string
  /** The type of what its validator takes. Only a model that a mapping changes has one. */
  wire?: string
}

export interface ModelNames {
  file: string
  read: ViewNames
  /** Only where the two views differ. */
  write?: ViewNames
}

export function typeName(source: string): string {
  const name = pascalCase(source)
  return /^\p{L}/u.test(name) ? name : `Model${name}`
}

export interface Naming {
  prefix: string
  suffix: string
  externals: External[]
  /** What the `api` module declares. */
  reserved: string[]
}

export function nameAll(
  models: Omit<Model, 'schema'>[],
  withWritable: ReadonlySet<ModelId>,
  mapped: ReadonlySet<ModelId>,
  { prefix, suffix, externals, reserved }: Naming,
): { models: Map<ModelId, ModelNames>; externals: Map<string, string> } {
  const types = new Namespace()
  const readNames = nameModels(models, types, (source) => withAffixes(typeName(source), prefix, suffix))
  const byName = [...readNames].sort(([, a], [, b]) => compare(a, b))
  const writeNames = new Map(
    byName.filter(([id]) => withWritable.has(id)).map(([id, name]) => [id, types.claim(`${name}Writable`)]),
  )
  const derived = [...readNames.values(), ...writeNames.values()].flatMap((type) => [
    `${type}Schema`,
    `${type}Conversion`,
  ])
  const taken = new Set([...RESERVED_TYPES, ...reserved, ...derived])
  const viewNames = (type: string): ViewNames => ({
    type,
    imported: taken.has(type) ? types.claim(`${type}Model`) : type,
    validator: `${type}Schema`,
    conversion: `${type}Conversion`,
  })

  const files = nameFiles(readNames.values())
  const names = byName.map(([id, name]): [ModelId, ModelNames] => {
    const writable = writeNames.get(id)
    const write = writable === undefined ? undefined : viewNames(writable)
    return [id, { file: files.get(name) as string, read: viewNames(name), write }]
  })

  const localName = ({ module, name }: External): string => {
    const wish = name === 'default' ? typeName(module.replace(/^.*\/|\.\w+$/g, '')) : name
    // Names in lower case belong to helpers and operations.
    const isFree = /^\p{Lu}/u.test(wish) && !taken.has(wish) && types.tryClaim(wish)
    return isFree ? wish : types.claim(`Custom${capitalize(wish)}`)
  }
  const distinct = [...new Map(externals.map((external) => [externalKey(external), external]))].sort(
    ([a], [b]) => compare(a, b),
  )
  const locals = new Map(distinct.map(([key, external]) => [key, localName(external)]))
  // These come last, so that they give way to every other name.
  for (const [id, { read, write }] of names) {
    if (!mapped.has(id)) continue
    for (const view of write ? [read, write] : [read]) view.wire = types.claim(`${view.type}Wire`)
  }
  return { models: new Map(names), externals: locals }
}

function withAffixes(name: string, prefix: string, suffix: string): string {
  if (!prefix && !suffix) return name
  const [start, end] = [pascalCase(prefix), suffix.normalize().replace(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]/gu, '')]
  // `Api` is no prefix of `Apiary`.
  const hasPrefix = name.startsWith(start) && !/^\p{Ll}/u.test(name.slice(start.length))
  const whole = `${hasPrefix ? '' : start}${name}${name.endsWith(end) ? '' : end}`
  return /^\p{L}/u.test(whole) ? whole : `Model${whole}`
}

/** A key for each value of an enum. Values whose keys would clash keep their own spelling, so none is numbered. */
export function enumKeys(values: (string | number)[], given: (string | undefined)[]): string[] {
  const wishes = values.map((value, index) => given[index] ?? enumKey(value))
  const counts = new Map<string, number>()
  for (const wish of wishes) counts.set(wish, (counts.get(wish) ?? 0) + 1)
  const keys = new Namespace()
  return wishes.map((wish, index) => keys.claim(counts.get(wish) === 1 ? wish : String(values[index])))
}

export function enumKey(value: string | number): string {
  if (typeof value === 'number') return `Value${String(value).replace('-', 'Minus').replace(/\W/g, '_')}`
  const key = words(value === value.toUpperCase() ? value.toLowerCase() : value)
    .map(capitalize)
    .join('')
  return /^\p{L}/u.test(key) ? key : value
}
