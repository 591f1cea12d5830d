import type { Model } from '../model/api.ts'
import type { ModelId } from '../model/schema.ts'

const SEPARATORS = /[^\p{L}\p{Nd}\p{Nl}\p{Mn}\p{Mc}]+/u
const RANKS: Record<Model['origin'], number> = { declared: 0, referenced: 2, nested: 4, inline: 6 }

export function words(name: string): string[] {
  return name
    .normalize('NFC')
    .split(SEPARATORS)
    .filter((word) => word !== '')
}

export function capitalize(word: string): string {
  const length = (word.codePointAt(0) ?? 0) > 0xffff ? 2 : 1
  return word.slice(0, length).toUpperCase() + word.slice(length)
}

/** Capitalises each word and keeps the rest of it, unless the name is a constant such as `HTTP_ERROR`. */
export function pascalCase(name: string): string {
  const parts = words(name)
  const isConstant = parts.length > 1 && name === name.toUpperCase()
  return parts.map((word) => capitalize(isConstant ? word.toLowerCase() : word)).join('')
}

/** Compares by code unit, since the locale must not reach the output. */
export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

/** A set of names, in which each is given out once. */
export class Namespace {
  readonly #taken = new Set<string>()
  readonly #lastNumber = new Map<string, number>()
  readonly #keyOf: (name: string) => string

  constructor(reserved: Iterable<string> = [], keyOf = (name: string): string => name) {
    this.#keyOf = keyOf
    for (const name of reserved) this.tryClaim(name)
  }

  has(name: string): boolean {
    return this.#taken.has(this.#keyOf(name))
  }

  tryClaim(name: string): boolean {
    if (this.has(name)) return false
    this.#taken.add(this.#keyOf(name))
    return true
  }

  /** The name itself if it is free, else with the first free number from 2. */
  claim(name: string, separator = ''): string {
    let number = this.#lastNumber.get(name) ?? 1
    let candidate = name
    while (!this.tryClaim(candidate)) candidate = `${name}${separator}${++number}`
    this.#lastNumber.set(name, number)
    return candidate
  }
}

/**
 * A distinct name for each model. Who keeps a contested name never depends on the order of the description:
 * a rule's name comes first, a declared model before a referenced one, and
 * one that is spelled that way before one that is not.
 */
export function nameModels(
  models: Iterable<Omit<Model, 'schema'>>,
  namespace: Namespace,
  toName: (source: string) => string,
): Map<ModelId, string> {
  const wishes = [...models].map((model) => {
    const name = toName(model.rename ?? model.name)
    const rank = model.rename === undefined ? RANKS[model.origin] + Number(!name.includes(model.name)) : -1
    return { model, name, rank }
  })
  wishes.sort((a, b) => a.rank - b.rank || compare(a.model.id, b.model.id))

  const names = new Map<ModelId, string>()
  const holders = new Map<string, Omit<Model, 'schema'>>()
  for (const { model, name } of wishes) {
    if (!namespace.tryClaim(name)) continue
    names.set(model.id, name)
    holders.set(name, model)
  }
  for (const { model, name } of wishes) {
    if (names.has(model.id)) continue
    const shared = holders.get(name)?.qualifiers ?? []
    const qualified = model.qualifiers
      .filter((word) => !shared.includes(word) && toName(word) !== name)
      .map((word) => toName(`${word} ${model.name}`))
    names.set(model.id, qualified.find((candidate) => namespace.tryClaim(candidate)) ?? namespace.claim(name))
  }
  return names
}

const MAX_FILE_NAME = 60
/** Windows has no file of these names, whatever its extension. */
export const DEVICE_NAME = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i

/** File names, without extensions, that are distinct and legal on every disk. */
export function nameFiles(names: Iterable<string>): Map<string, string> {
  const files = new Namespace([], (name) => name.toUpperCase().toLowerCase())
  const legal = (name: string): string =>
    DEVICE_NAME.test(name)
      ? `${name}_`
      : name.length > MAX_FILE_NAME
        ? [...name].slice(0, MAX_FILE_NAME).join('')
        : name
  return new Map([...names].sort(compare).map((name) => [name, files.claim(legal(name), '_')]))
}
