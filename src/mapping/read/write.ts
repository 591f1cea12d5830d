import { isDeepStrictEqual } from 'node:util'
import type { Document, Pair } from 'yaml'
import { yaml } from '../../source/parse/libraries.ts'
import { parse } from '../../source/parse/parse.ts'
import { isObject } from '../../source/values.ts'

/** A folded mapping line is hard to read. */
const layout = { lineWidth: 0 }

/** With the text that `value` was loaded from, comments and quoting stay wherever it has not been changed. */
export function toYaml(value: object, original?: string): string {
  return (original === undefined ? undefined : edited(original, value)) ?? fresh(value)
}

function fresh(value: object): string {
  const document = new (yaml().Document)()
  document.contents = nodeFor(document, value) as Document['contents']
  return document.toString(layout)
}

function edited(original: string, value: object): string | undefined {
  const before = meaningOf(original)
  if (isSame(before, value)) return original
  const document: Document = yaml().parseDocument(original, { uniqueKeys: false, intAsBigInt: true })
  if (document.errors.length > 0) return undefined
  document.contents = update(document, document.contents, before, value) as Document['contents']
  try {
    const text = document.toString({ ...layout, nullStr: '' })
    // A change to what an anchor marks would reach its aliases too.
    if (!isSame(meaningOf(text), value)) return undefined
    return original.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text
  } catch {
    // An alias has lost its anchor.
    return undefined
  }
}

function update(document: Document, node: unknown, before: unknown, after: unknown): unknown {
  const { isMap, isNode, isScalar, isSeq } = yaml()
  if (node && isSame(before, after)) return node
  if (isMap(node) && isObject(before) && isObject(after)) {
    const nameOf = ({ key }: Pair): string => (isScalar(key) ? (key.source ?? String(key.value)) : '')
    const pairs = new Map(node.items.map((pair) => [nameOf(pair), pair]))
    node.items = Object.entries(after).map(([key, value]) => {
      const pair = pairs.get(key)
      if (!pair) return pairFor(document, key, value)
      pair.value = update(document, pair.value, before[key], value)
      return pair
    })
    return node
  }
  if (isSeq(node) && Array.isArray(before) && Array.isArray(after)) {
    // An item keeps its comments when it moves, and when it is changed where it stands.
    const unused = new Set(before.keys())
    const sources = after.map((item) =>
      [...unused].find((at) => isSame(before[at], item) && unused.delete(at)),
    )
    node.items = after.map((item, index) => {
      const at = sources[index] ?? (unused.has(index) ? index : undefined)
      return at === undefined ? nodeFor(document, item) : update(document, node.items[at], before[at], item)
    })
    return node
  }
  const replacement = nodeFor(document, after)
  if (!isNode(node)) return replacement
  return Object.assign(replacement, { comment: node.comment, commentBefore: node.commentBefore })
}

function nodeFor(document: Document, value: unknown): object {
  const { YAMLMap, YAMLSeq } = yaml()
  if (Array.isArray(value)) {
    return Object.assign(new YAMLSeq(), { items: value.map((item) => nodeFor(document, item)) })
  }
  if (!isObject(value)) return document.createNode(value)
  const items = Object.entries(value).map(([key, member]) => pairFor(document, key, member))
  return Object.assign(new YAMLMap(), { items })
}

function pairFor(document: Document, name: string, value: unknown): Pair {
  const { Pair, Scalar } = yaml()
  // openapi-processor reads its `null` key only without quotes, and `<<` without them would merge.
  const key = Object.assign(new Scalar(name === 'null' ? null : name), { source: name })
  if (name === '<<') key.type = Scalar.QUOTE_DOUBLE
  return new Pair(key, nodeFor(document, value))
}

function meaningOf(text: string): unknown {
  return parse(Buffer.from(text), true).value ?? {}
}

/** The order of keys counts, since that of rules does. */
function isSame(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(a, b) && JSON.stringify(a) === JSON.stringify(b)
}
