import type { Failure } from '../../source/failure.ts'
import { isObject } from '../../source/values.ts'
import type { Shape } from './shape.ts'

const LINE_SECTIONS: ReadonlySet<string> = new Set(['TypeEntry', 'ParameterEntry', 'ResponseEntry'])
const SOURCE_KEYS = ['from', 'type', 'name', 'add', 'content']
const WRAPPER_KEYS: ReadonlySet<string> = new Set(['result', 'single', 'multi'])

/**
 * openapi-processor's first format has `{ from: array, to: java.util.List }` where later ones have a line.
 * To ignore such an entry would give other types than the user's code expects. `key` is what `value` stands under.
 */
export function outdatedEntry(value: unknown, shape: Shape, key = ''): Failure | undefined {
  const line = isObject(value) ? lineFor(value, shape, key) : undefined
  if (line === undefined) return undefined
  return {
    code: 'mapping-outdated',
    message: 'This entry is in the oldest form of a mapping, with "from" and "to", which is not read.',
    hint: `Write it as one line: "${line}".`,
  }
}

function lineFor(entry: Record<string, unknown>, shape: Shape, key: string): string | undefined {
  const target = entry.to ?? entry.as
  if (shape.kind === 'scalar')
    return WRAPPER_KEYS.has(key) && typeof target === 'string' ? `${key}: ${target}` : undefined
  if (shape.kind !== 'section' || !LINE_SECTIONS.has(shape.name)) return undefined
  const sourceKey = SOURCE_KEYS.find((each) => typeof entry[each] === 'string')
  if (!sourceKey || typeof target !== 'string' || String(entry[sourceKey]).includes('=>')) return undefined
  const lineKey = sourceKey !== 'from' ? sourceKey : shape.name === 'ResponseEntry' ? 'content' : 'type'
  return `- ${lineKey}: ${entry[sourceKey]} => ${target}`
}
