import type { Node } from '../../source/types.ts'
import { isObject } from '../../source/values.ts'
import type { Docs, Json } from '../schema.ts'

/** An object of a document, not yet checked. */
export type Raw = Record<string, unknown>

export interface ObjectNode extends Node {
  value: Raw
}

export function isObjectNode(node: Node | undefined): node is ObjectNode {
  return isObject(node?.value)
}

export function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
}

export function child(node: Node | undefined, key: string): Node | undefined {
  if (!isObjectNode(node) || !Object.hasOwn(node.value, key)) return undefined
  return { value: node.value[key], at: node.at.child(key) }
}

export function entries(node: Node | undefined): [string, Node][] {
  if (!isObjectNode(node)) return []
  return Object.keys(node.value).map((key) => [key, { value: node.value[key], at: node.at.child(key) }])
}

export function elements(node: Node | undefined): Node[] {
  if (!Array.isArray(node?.value)) return []
  return node.value.map((value, index) => ({ value, at: node.at.child(index) }))
}

export function text(value: unknown): string | undefined {
  return isScalar(value) ? String(value) : undefined
}

export function texts(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).filter(isScalar).map(String)
}

/** Keeps an `x-` key if a mapping could match its value. */
export function addExtension(docs: Docs, key: string, value: unknown): void {
  if (!key.startsWith('x-') || !(isScalar(value) || (Array.isArray(value) && value.every(isScalar)))) return
  docs.extensions ??= {}
  docs.extensions[key] = value as Json
}

/** The documentation of anything but a schema. */
export function readDocs(raw: Raw): Docs {
  const deprecated = raw.deprecated === true || undefined
  const docs: Docs = {
    title: text(raw.summary),
    description: text(raw.description),
    deprecated,
    extensions: undefined,
  }
  for (const key in raw) if (key.startsWith('x-')) addExtension(docs, key, raw[key])
  return docs
}
