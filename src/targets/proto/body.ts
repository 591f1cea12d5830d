import type { Keywords } from '../classes/types.ts'
import { linesOf } from '../jsome/text.ts'
import type { Declared, Project } from '../jsome/types.ts'
import type { Namespace } from '../naming.ts'
import type { Entries } from './lock/lock.ts'
import { quoted } from './names.ts'

export interface Package {
  name: string
  project: Project
  /** All that it declares, which includes the values of its enums. */
  names: Namespace
}

/** A field of a message, or a value of an enum, which has no `Type`. These names are public. */
export interface FieldView {
  Doc: string[]
  /** With `optional` or `repeated`. */
  Type?: string
  Name: string
  Number: number
  /** What stands in the brackets after the number. */
  Options?: string
}

/** proto3 has no defaults, so a comment keeps them. */
export function docOf({ description, default: preset }: Keywords, { project }: Package): string[] {
  if (!project.settings.hasDocs) return []
  const lines = [description, preset === undefined ? undefined : `Default: ${shown(preset)}`].flatMap(linesOf)
  return lines.map((line) => `// ${line}`.trimEnd())
}

/** As JSON that is safe in a comment. */
export function shown(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(value).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (char) =>
    char.split('').map(escaped).join(''),
  )
}

/** The statements that open a body. `freeName` gives the name that a key had, unless another has it now. */
export function statementsOf(
  { keywords }: Declared,
  entries: Entries,
  keys: string[],
  freeName: (key: string) => string | undefined,
): string[] {
  const live = new Set(keys)
  const gone = [...entries]
    .filter(([key, { number }]) => !live.has(key) && number !== 0)
    .sort(([, a], [, b]) => a.number - b.number)
  const lists = [
    gone.map(([, { number }]) => number),
    gone.flatMap(([key]) => freeName(key) ?? []).map(quoted),
  ]
  return [
    ...(keywords.deprecated ? ['option deprecated = true;'] : []),
    ...lists.filter(({ length }) => length).map((list) => `reserved ${list.join(', ')};`),
  ]
}
