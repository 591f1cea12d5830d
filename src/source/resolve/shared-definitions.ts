import { posix } from 'node:path'
import type { Failure } from '../failure.ts'
import type { Node } from '../types.ts'
import { isObject, memberOf } from '../values.ts'
import { percentDecoded, step, unescaped } from './pointer.ts'

/**
 * The schemas of a folder share one namespace, as they do in Jsome: `#/definitions/X` may name a definition
 * of another file, or a file by its title or its name.
 */
export function sharedDefinition(roots: readonly Node[], segment: string): Node | Failure | undefined {
  const name = unescaped(percentDecoded(segment))
  const defined = roots.flatMap((root) => {
    const definitions = step(root, 'definitions')
    const node = definitions && step(definitions, segment)
    // One that only passes the reference on is not another meaning.
    return node && memberOf(node.value, '$ref') !== `#/definitions/${segment}` ? [node] : []
  })
  const isNamed = ({ value, at }: Node): boolean =>
    memberOf(value, 'title') === name || posix.parse(at.file).name === name
  const [first, ...others] = defined.length > 0 ? defined : roots.filter(isNamed)
  const rival = first && others.find((other) => structureOf(other.value) !== structureOf(first.value))
  if (!first || !rival) return first
  return {
    code: 'ref-ambiguous',
    message: `"${name}" is not defined in this file, and ${first.at.file} and ${rival.at.file} define it differently.`,
    hint: `Name the file that is meant, as in "${first.at.id.replace(first.at.file, posix.basename(first.at.file))}".`,
  }
}

/** Leaves out descriptions, and the order of keys, `required` and `enum`. */
function structureOf(schema: unknown): string {
  return JSON.stringify(schema, (key, value: unknown) => {
    if (key === 'description' && typeof value === 'string') return undefined
    if ((key === 'required' || key === 'enum') && Array.isArray(value)) {
      return value.map((item) => JSON.stringify(item)).sort()
    }
    return isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value
  })
}
