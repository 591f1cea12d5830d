import { show } from '../../diagnostics/show.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Documents, Node } from '../../source/types.ts'
import type { Memory } from '../memory.ts'
import type { Dialect } from './dialect.ts'
import { child, isObjectNode, type ObjectNode } from './raw.ts'
import type { ModelRegistry } from './registry.ts'

/** What every part of reading one description needs. */
export interface Reader {
  documents: Pick<Documents, 'resolve' | 'spelling'>
  report: Report
  models: Pick<ModelRegistry, 'resolve' | 'declared'>
  memory?: Memory | undefined
  /** A file's own dialect if it names one, else the input's. */
  dialectOf(file: string): Dialect
}

/** Warns that a value is not what its key takes. */
export function reportInvalid(reader: Reader, { value, at }: Node, expected: string): undefined {
  reader.report({
    code: 'keyword-invalid',
    message: `"${at.path.at(-1)}" should be ${expected}, but is ${show(value)}.`,
    hint: 'It is ignored.',
    at,
  })
}

/** The object that a node is or refers to. Keys beside a `$ref`, such as a description, win. */
export function dereference(reader: Reader, start: Node | undefined): ObjectNode | undefined {
  if (isObjectNode(start) && start.value.$ref === undefined) return start
  const passed: ObjectNode[] = []
  let node = start
  while (isObjectNode(node) && typeof node.value.$ref === 'string') {
    const { value, at } = node
    if (passed.some((earlier) => earlier.value === value && earlier.at.file === at.file)) {
      reportRefLoop(reader.report, node)
      return undefined
    }
    passed.push(node)
    node = reader.documents.resolve(node.value.$ref, at.child('$ref'))
  }
  if (node === undefined || node.value === null) return undefined
  if (!isObjectNode(node)) return reportInvalid(reader, node, 'an object')

  if (passed.every(({ value }) => Object.keys(value).length === 1)) return node
  const overrides = passed.reverse().flatMap(({ value }) => Object.entries(value).filter(isOverride))
  return overrides.length ? { value: { ...node.value, ...Object.fromEntries(overrides) }, at: node.at } : node
}

// Only scalars: what holds references of its own must be read in its own file.
function isOverride([key, value]: [string, unknown]): boolean {
  return key !== '$ref' && typeof value !== 'object'
}

/** A map of named things. Many descriptions keep a whole map in a file of its own, which is accepted. */
export function section(reader: Reader, parent: Node | undefined, key: string): ObjectNode | undefined {
  return dereference(reader, child(parent, key))
}

export function reportRefLoop(report: Report, { at }: Pick<Node, 'at'>): void {
  report({
    code: 'ref-loop',
    message: 'This reference leads only to other references, and back to itself.',
    hint: 'Replace one of them with a definition.',
    at: at.child('$ref'),
  })
}
