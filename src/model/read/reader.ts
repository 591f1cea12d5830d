import { show } from '../../diagnostics/show.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Documents, Node } from '../../source/types.ts'
import type { Memory } from '../memory.ts'
import type { Dialect } from './dialect.ts'
import { child, isObjectNode, type ObjectNode } from './raw.ts'
import type { ModelRegistry } from './registry.ts'
import { ANNOTATIONS } from './vocabulary.ts'

/** What every part of reading one description needs. */
export interface Reader {
  documents: Pick<Documents, 'resolve' | 'spelling'>
  report: Report
  models: Pick<ModelRegistry, 'resolve' | 'declared'>
  memory?: Memory | undefined
  /** Whether the examples of media types are wanted. They can be larger than all the rest. */
  readsExamples?: boolean | undefined
  /** Set below a `$ref` that stands in place of `properties`. */
  isInReferredMap?: boolean
  /** A file's own dialect if it names one, else the input's. */
  dialectOf(file: string): Dialect
}

/** Warns that a value is not what its key takes. */
export function reportInvalid(
  reader: Reader,
  { value, at }: Node,
  expected: string,
  hint = 'It is ignored.',
): undefined {
  const [key, parent] = at.path.reverse()
  const isEntry = /^\d\d?$/.test(key ?? '') && parent !== undefined
  const subject = key === undefined ? 'This file' : isEntry ? `This entry of "${parent}"` : `"${key}"`
  reader.report({
    code: 'keyword-invalid',
    message: `${subject} should be ${expected}, but is ${value === null ? 'empty' : show(value)}.`,
    hint,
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
  for (const each of passed) reportLostSiblings(reader, each)
  const overrides = passed.reverse().flatMap(({ value }) => Object.entries(value).filter(isOverride))
  return overrides.length ? { value: { ...node.value, ...Object.fromEntries(overrides) }, at: node.at } : node
}

function reportLostSiblings(reader: Reader, { value, at }: ObjectNode): void {
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'object' || member === null || key.startsWith('x-') || ANNOTATIONS.has(key))
      continue
    reader.report({
      code: 'ref-siblings-ignored',
      message: `"${key}" is ignored beside this "$ref".`,
      hint: 'Move it to where the reference leads, or write the whole object here.',
      at: at.child(key),
    })
  }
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
