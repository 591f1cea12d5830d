import type { Node } from '../../../source/types.ts'
import { isObject } from '../../../source/values.ts'
import { elements, isObjectNode, isScalar, type ObjectNode } from '../raw.ts'
import { dereference, type Reader, reportInvalid } from '../reader.ts'
import { ANNOTATIONS, COMMON, type Form, type Kind, OPENAPI, SWAGGER } from '../vocabulary.ts'
import { intentOf, looksLikeSchema } from './intent.ts'

const FORMS: Partial<Record<Form, [expected: string, fits: (value: unknown) => boolean]>> = {
  text: ['text', isScalar],
  flag: ['true or false', (value) => typeof value === 'boolean'],
  texts: ['a list of names', (value) => (Array.isArray(value) ? value.every(isScalar) : isScalar(value))],
  list: ['a list, with "-" before each entry', (value) => Array.isArray(value) || isEmpty(value)],
  map: ['a map', (value) => isObject(value) || isEmpty(value)],
}

/** PHP and Lua cannot tell `[]` from `{}`, and nothing is lost by either. */
function isEmpty(value: unknown): boolean {
  return typeof value === 'object' && Object.keys(value ?? {}).length === 0
}

/** Warns of each key that `kind` does not take, and of each value in the wrong form. Those of `skipped` are left out. */
export function checkKeys(reader: Reader, node: ObjectNode, kind: Kind, skipped?: object): void {
  for (const key in node.value) {
    if (skipped && Object.hasOwn(skipped, key)) continue
    const value = node.value[key]
    const form = kind.keys.get(key)
    if (form === undefined) checkStrayKey(reader, node, key, kind)
    const rule = form && FORMS[form]
    if (rule && value !== null && !rule[1](value))
      reportInvalid(reader, { value, at: node.at.child(key) }, rule[0])
  }
}

const WRITTEN_IN_PLACE = [
  OPENAPI.root,
  SWAGGER.root,
  OPENAPI.encoding,
  COMMON.server,
  COMMON.serverVariable,
  COMMON.discriminator,
]

/** Warns of a key that `kind` does not take. If it `isOpen`, only where something shows what was meant. */
export function checkStrayKey(
  reader: Reader,
  { value, at }: ObjectNode,
  key: string,
  kind: Kind,
  isOpen = kind.isOpen,
): void {
  if (ANNOTATIONS.has(key) || /^x-/i.test(key)) return
  if (key === '$ref' && !WRITTEN_IN_PLACE.includes(kind)) {
    if (typeof value.$ref !== 'string')
      reportInvalid(reader, { value: value.$ref, at: at.child(key) }, REFERENCE)
    return
  }
  const intent = key === '$ref' ? 'It cannot be a reference. Write it out here.' : intentOf(kind, value, key)
  if (!intent && (isOpen || value[key] === null)) return
  reader.report({
    code: 'key-ignored',
    message: `"${key}" has no meaning in ${kind.name}, and is ignored.`,
    hint: intent ?? 'Check its spelling and indentation. A key of your own starts with "x-".',
    at: at.child(key),
  })
}

export const REFERENCE = 'text (in YAML, quote a value that starts with #)'

export type KindOf = (node: ObjectNode) => Kind

/** The object of this kind that a node is or refers to, with its keys checked. */
export function follow(
  reader: Reader,
  start: Node | undefined,
  kindOf: Kind | KindOf,
): ObjectNode | undefined {
  const node = dereference(reader, start)
  if (!node || !isObjectNode(start)) return node
  const kind = typeof kindOf === 'function' ? kindOf(node) : kindOf
  if (
    node !== start &&
    !kind.keys.has('type') &&
    !('in' in node.value) &&
    looksLikeSchema(node.value, true)
  ) {
    // The schema is not at fault, so its keys are left alone.
    const isDirect = kind.keys.has('schema')
    reader.report({
      code: 'ref-misplaced',
      message: `This reference leads to a schema, but ${kind.name} belongs here.`,
      hint: `The schema is ignored. Put the "$ref" under ${isDirect ? '"schema"' : '"content", a media type and "schema"'}.`,
      at: start.at.child('$ref'),
    })
    return node
  }
  checkKeys(reader, start, kind)
  if (node !== start) checkKeys(reader, node, kind, start.value)
  return node
}

/** The entries of a list that holds only objects, written in place. */
export function objectsIn(reader: Reader, list: Node | undefined, example: string): ObjectNode[] {
  return elements(list).filter((entry): entry is ObjectNode => {
    if (!isObjectNode(entry)) reportInvalid(reader, entry, `an object such as ${example}`)
    return isObjectNode(entry)
  })
}

/** Warns that an object lacks a key, unless another of its keys has been reported in its place. */
export function reportMissing(reader: Reader, node: ObjectNode, kind: Kind, key: string, hint: string): void {
  const isStray = (each: string): boolean =>
    !kind.keys.has(each) && !ANNOTATIONS.has(each) && !each.startsWith('x-')
  if (Object.keys(node.value).some(isStray)) return
  const message = `This is ${kind.name} without "${key}".`
  reader.report({ code: 'key-missing', message, hint, at: node.at })
}
