import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Failure } from '../../source/failure.ts'
import { isObject } from '../../source/values.ts'
import { isMethod, mappingFile } from './keys.ts'
import type { Dictionary, Section, Shape } from './shape.ts'

/** Says what may have been meant by a key that its parent does not have. */
export function strayKey(key: string, value: unknown, parent: Section | Dictionary, path: string[]): Failure {
  const unknown = (hint: string): Failure => ({
    code: 'mapping-key-unknown',
    message: `The key "${key}" is unknown, and is ignored.`,
    hint,
  })
  const known = parent.kind === 'section' ? Object.keys(parent.keys) : []
  const respelled = known.find((name) => letters(name) === letters(key))
  if (respelled) return unknown(`Did you mean "${respelled}"?`)

  const isRule = parent.kind === 'section' && parent.name === 'RuleEntry'
  const suggestion = didYouMean(key, known)
  if (isRule && isObject(value) && !suggestion) {
    return unknown(`For a property, write a rule of its own: "${path.at(-1)}.${key}".`)
  }
  const homes = homesOf(key, value)
  if (homes.length > 0) {
    return {
      code: 'mapping-key-misplaced',
      message: `The key "${key}" does not belong here, and is ignored.`,
      hint: `It belongs ${homes.slice(0, 3).join(', or ')}.`,
    }
  }
  if (parent.kind === 'dictionary') return unknown(`Did you mean "${parent.prefix}${key}"?`)
  return unknown(suggestion ?? `The keys here are ${known.join(', ')}.`)
}

/** Where a key is known, nearest to the top first. */
function homesOf(key: string, value: unknown): string[] {
  const homes: string[] = []
  const queue: [Shape, string[]][] = [[mappingFile, []]]
  for (const [shape, path] of queue) {
    const where = path.length > 0 ? `under "${path.join('.')}"` : 'at the top level'
    if (shape.kind === 'list') queue.push([shape.item, path])
    if (shape.kind === 'dictionary') {
      if (shape.prefix && key.startsWith(shape.prefix)) homes.push(where)
      queue.push([shape.value, [...path, '<path>']])
    }
    if (shape.kind !== 'section') continue
    const name = Object.keys(shape.keys).find((other) => letters(other) === letters(key))
    // `exclude: true` is a path's switch, and not the list under `operations`.
    const isUnfit = name !== undefined && typeof value === 'boolean' && shape.keys[name]?.kind === 'list'
    if (name && !isUnfit) homes.push(name === key ? where : `${where}, as "${name}"`)
    for (const [other, member] of Object.entries(shape.keys)) {
      // A method has no key that its path lacks.
      if (shape.name !== 'PathSection' || !isMethod(other)) queue.push([member, [...path, other]])
    }
  }
  return homes
}

function letters(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '')
}
