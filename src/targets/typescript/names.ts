import type { Model } from '../../model/api.ts'
import type { ModelId } from '../../model/schema.ts'
import { capitalize, compare, Namespace, nameFiles, nameModels, pascalCase, words } from '../naming.ts'
import { HELPER_SCOPE } from './helpers.ts'

/** A model as a response holds it, or as a request does. */
export type View = 'read' | 'write'

export interface ViewNames {
  type: string
  /** The type's name in other modules, where it could hide a global or another export. */
  imported: string
  validator: string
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

export function nameAll(models: Model[], withWritable: ReadonlySet<ModelId>): Map<ModelId, ModelNames> {
  const types = new Namespace()
  const readNames = nameModels(models, types, typeName)
  const byName = [...readNames].sort(([, a], [, b]) => compare(a, b))
  const writeNames = new Map(
    byName.filter(([id]) => withWritable.has(id)).map(([id, name]) => [id, types.claim(`${name}Writable`)]),
  )
  const validatorOf = (type: string): string => `${type}Schema`
  const taken = new Set([
    ...HELPER_SCOPE,
    ...[...readNames.values(), ...writeNames.values()].map(validatorOf),
  ])
  const viewNames = (type: string): ViewNames => ({
    type,
    imported: taken.has(type) ? types.claim(`${type}Model`) : type,
    validator: validatorOf(type),
  })

  const files = nameFiles(readNames.values())
  return new Map(
    byName.map(([id, name]) => {
      const writable = writeNames.get(id)
      const write = writable === undefined ? undefined : viewNames(writable)
      return [id, { file: files.get(name) as string, read: viewNames(name), write }]
    }),
  )
}

/** A key for each value of an enum. Values whose keys would clash keep their own spelling, so none is numbered. */
export function enumKeys(values: (string | number)[], given: (string | undefined)[]): string[] {
  const wishes = values.map((value, index) => given[index] ?? enumKey(value))
  const counts = new Map<string, number>()
  for (const wish of wishes) counts.set(wish, (counts.get(wish) ?? 0) + 1)
  const keys = new Namespace()
  return wishes.map((wish, index) => keys.claim(counts.get(wish) === 1 ? wish : String(values[index])))
}

function enumKey(value: string | number): string {
  if (typeof value === 'number') return `Value${String(value).replace('-', 'Minus').replace(/\W/g, '_')}`
  const key = words(value === value.toUpperCase() ? value.toLowerCase() : value)
    .map(capitalize)
    .join('')
  return /^\p{L}/u.test(key) ? key : value
}
