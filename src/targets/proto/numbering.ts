import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Model } from '../../model/api.ts'
import { pascalName } from '../jsome/text.ts'
import type { Declared } from '../jsome/types.ts'
import { compare, Namespace, nameModels } from '../naming.ts'
import { assignNumbers, type Entries, type Entry, type Lock } from './lock/lock.ts'
import { type Slot, type Slots, VARIANT } from './slots.ts'
import { declaredIn, isEnum, type ProtoType, spell } from './types.ts'

/** Types that can read each other's bytes. */
const COMPATIBLE = [/^(?:u?int(?:32|64)|bool)$/, /^(?:string|bytes)$/]
/** A type as the lock has it, such as `repeated message Tag`. */
const LOCKED_TYPE = /^((?:repeated |map )*)(?:(message|enum) )?(.*)$/s

const kindOf = (declared: Declared): string => (isEnum(declared) ? 'enum' : 'message')
const sectionOf = (lock: Lock, declared: Declared): Map<string, Entries> =>
  isEnum(declared) ? lock.enums : lock.messages

/** Adds to the lock all that is new, and gives each type's part of it. */
export function giveNumbers(
  slots: Slots,
  models: ReadonlyMap<Model, ProtoType>,
  lock: Lock,
  report: Report,
): Map<Declared, Entries> {
  const keys = keysOf(slots, models)
  const typeOf = ({ type }: Slot): string => spell(type, (inner) => `${kindOf(inner)} ${keys.get(inner)}`)
  followRespellings(keys, lock)
  const successors = followRenames(slots, keys, lock)

  const numbers = new Map<Declared, Entries>()
  for (const [declared, key] of keys) {
    const entries = sectionOf(lock, declared).get(key) ?? new Map<string, Entry>()
    sectionOf(lock, declared).set(key, entries)
    numbers.set(declared, entries)
    numberValues(declared, entries, report)
    const own = slots.get(declared) ?? []
    followTags(own, entries, typeOf)
    assignNumbers(
      entries,
      own.map((slot) => slot.key),
    )
    for (const slot of own) {
      const entry = entries.get(slot.key) as Entry
      const now = typeOf(slot)
      const before = entry.type ?? now
      if (areCompatible(before, now) || successors.has(JSON.stringify([before, now]))) entry.type = now
      else {
        report({
          code: 'proto-type-changed',
          message: `"${slot.key}" of ${key} keeps the number ${entry.number}, but was "${before}" and is "${now}": programs built before will misread it.`,
          hint: `In the proto lock, rename its key to retire the number, or set its type to "${now}" to accept this.`,
          at: slot.at,
        })
      }
    }
  }
  return numbers
}

/** Names that no mapping changes: `Pet` for a model, and `Pet.owner` for what is declared inside one. */
function keysOf(slots: Slots, models: ReadonlyMap<Model, ProtoType>): Map<Declared, string> {
  const taken = new Namespace()
  const modelled = [...slots.keys()].flatMap((each) =>
    each.source.model ? { each, model: each.source.model } : [],
  )
  const names = nameModels(
    modelled.map(({ model }) => ({ ...model, rename: undefined })),
    taken,
    (name) => name,
  )
  const roots = modelled.map(({ each, model }) => [each, names.get(model.id) as string] as const)
  const keys = new Map(roots.sort(([, a], [, b]) => compare(a, b)))
  // What is inherited is named after the base, where it is written.
  for (const [declared, key] of roots) {
    for (const { type, key: property } of slots.get(declared) ?? []) {
      const inner = declaredIn(type)
      if (inner && !keys.has(inner) && isWithin(inner.source.schema.at, declared.source.schema.at))
        keys.set(inner, taken.claim(`${key}.${property}`, ' '))
    }
  }
  // A model that is a list or a map has no message, but what it holds may have one.
  for (const [{ name, schema }, type] of models) {
    const inner = declaredIn(type)
    if (inner && !keys.has(inner) && isWithin(inner.source.schema.at, schema.at))
      keys.set(inner, taken.claim(`${name}[]`, ' '))
  }
  for (const [declared, key] of keys) {
    for (const slot of slots.get(declared) ?? []) {
      const inner = declaredIn(slot.type)
      if (inner && !keys.has(inner)) keys.set(inner, taken.claim(`${key}.${slot.key}`, ' '))
    }
  }
  for (const each of slots.keys()) if (!keys.has(each)) keys.set(each, taken.claim(each.source.name, ' '))
  return keys
}

const isWithin = (inner: Place, outer: Place): boolean => `${inner.id}/`.startsWith(`${outer.id}/`)

/** `pet_shop` and `PetShop` give one message, so the one takes over the numbers of the other. */
function followRespellings(keys: Map<Declared, string>, lock: Lock): void {
  const live = new Set(keys.values())
  for (const section of [lock.messages, lock.enums]) {
    const gone = new Map(
      [...section].flatMap(([key, entries]) => (live.has(key) ? [] : [[pascalName(key), entries]])),
    )
    if (!gone.size) continue
    for (const [declared, key] of keys) {
      const inherited =
        sectionOf(lock, declared) === section && !section.has(key) && gone.get(pascalName(key))
      if (inherited) section.set(key, structuredClone(inherited))
    }
  }
}

/** A variant is known by its first tag. If that changes and its type does not, it is the same variant. */
function followTags(slots: Slot[], entries: Entries, typeOf: (slot: Slot) => string): void {
  const live = new Set(slots.map(({ key }) => key))
  for (const slot of slots) {
    if (!slot.isVariant || entries.has(slot.key)) continue
    const former = [...entries].find(
      ([key, { type }]) => key.startsWith(VARIANT) && !live.has(key) && type === typeOf(slot),
    )
    if (!former) continue
    entries.delete(former[0])
    entries.set(slot.key, former[1])
  }
}

/** Whether `later` has every number of `earlier`, for the same key. */
function continues(later: Entries, earlier: Entries = new Map()): boolean {
  return [...earlier].every(([key, { number }]) => later.get(key)?.number === number)
}

/**
 * A type that stands in a field in place of one that is gone takes over its numbers, since names are not on the
 * wire, unless that would move one of its own. Gives each such change of a field's type.
 */
function followRenames(slots: Slots, keys: Map<Declared, string>, lock: Lock): Set<string> {
  const live = new Set(keys.values())
  const changes = new Set<string>()
  const formerKeys = new Map<Declared, string>()
  const known = new Set([...keys].filter(([, key]) => lock.messages.has(key)).map(([each]) => each))
  for (const declared of known) {
    const entries = lock.messages.get(keys.get(declared) as string)
    for (const slot of slots.get(declared) ?? []) {
      const [inner, before] = [declaredIn(slot.type), entries?.get(slot.key)?.type]
      if (!inner || before === undefined) continue
      const [, wrappers, kind, former = ''] = LOCKED_TYPE.exec(before) ?? []
      const [section, key] = [sectionOf(lock, inner), keys.get(inner) as string]
      const inherited = kind === kindOf(inner) && section.get(former)
      if (inherited && !live.has(former) && continues(inherited, section.get(key))) {
        section.set(key, structuredClone(inherited))
        formerKeys.set(inner, former)
        known.add(inner)
      }
      if (formerKeys.get(inner) === former) changes.add(JSON.stringify([before, `${wrappers}${kind} ${key}`]))
    }
  }
  return changes
}

/** Numbers the values of an enum. Each text gets the next free number, and an integer is its own. */
function numberValues({ kind, name, members, source }: Declared, entries: Entries, report: Report): void {
  if (kind === 'constants')
    assignNumbers(
      entries,
      members.map(({ value }) => value),
    )
  if (kind !== 'enum') return
  const values = new Set(members.map(({ value }) => value))
  for (const [key, { number }] of entries) {
    if (!values.has(number) || key === String(number)) continue
    entries.delete(key)
    report({
      code: 'proto-type-changed',
      message: `The number ${number} of ${name} stood for "${key}", and is now an integer of its own: programs built before will misread it.`,
      hint: 'In the proto lock, retire the field that holds it, or delete the old value to accept this.',
      at: source.schema.at,
    })
  }
  for (const value of values) entries.set(String(value), { number: value })
}

function areCompatible(before: string, now: string): boolean {
  const [, wrappers = '', kind] = LOCKED_TYPE.exec(before) ?? []
  const pair = [before, now].map((type) => type.slice(wrappers.length))
  const isAlike = !kind && now.startsWith(wrappers)
  return before === now || (isAlike && COMPATIBLE.some((group) => pair.every((type) => group.test(type))))
}
