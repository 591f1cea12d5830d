import { compare } from '../../naming.ts'

export const LOCK_VERSION = 1
export const SECTIONS = ['messages', 'enums'] as const

const LAST_FIELD = 2 ** 29 - 1
/** Protocol Buffers keeps these field numbers for itself. */
const OWN = { first: 19_000, last: 19_999 }

export interface Entry {
  number: number
  /** What a field held when it was given its number. A value of an enum has none. */
  type?: string
}

/** By the name or the value on the wire. */
export type Entries = Map<string, Entry>

/** Every number that was ever given out, by the description's name for its type. Nothing is ever removed. */
export type Lock = Record<(typeof SECTIONS)[number], Map<string, Entries>>

export function emptyLock(): Lock {
  return { messages: new Map(), enums: new Map() }
}

export function isFieldNumber(number: number): boolean {
  return number >= 1 && number <= LAST_FIELD && (number < OWN.first || number > OWN.last)
}

/** Gives each new key the number after the highest so far. A key that comes back has its old one. */
export function assignNumbers(entries: Entries, keys: Iterable<string>): void {
  const taken = new Set([...entries.values()].map(({ number }) => number))
  let last = 0
  for (const number of taken) last = Math.max(last, number)
  for (const key of keys) {
    if (entries.has(key)) continue
    do last = last >= LAST_FIELD ? 1 : last + 1
    while (taken.has(last) || !isFieldNumber(last))
    entries.set(key, { number: last })
    taken.add(last)
  }
}

/** One number a line, in a fixed order, so that a diff shows only what is new. */
export function printLock(lock: Lock): string {
  const block = (rows: [string, string][], indent: string): string => {
    const lines = rows.map(([key, value]) => `${indent}  ${JSON.stringify(key)}: ${value}`)
    return lines.length ? `{\n${lines.join(',\n')}\n${indent}}` : '{}'
  }
  const entry = ({ number, type }: Entry): string =>
    type === undefined ? String(number) : `{ "number": ${number}, "type": ${JSON.stringify(type)} }`
  const rows = (entries: Entries): [string, string][] =>
    [...entries].sort(([, a], [, b]) => a.number - b.number).map(([key, each]) => [key, entry(each)])
  const sections = SECTIONS.map((section): [string, string] => {
    const types = [...lock[section]].sort(([a], [b]) => compare(a, b))
    return [
      section,
      block(
        types.map(([type, entries]) => [type, block(rows(entries), '    ')]),
        '  ',
      ),
    ]
  })
  return `${block([['version', String(LOCK_VERSION)], ...sections], '')}\n`
}
