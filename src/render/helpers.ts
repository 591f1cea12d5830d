import { hang, indent } from './text.ts'

const PROTO_TYPES = new Map([
  ['int', 'int32'],
  ['long', 'int64'],
  ['decimal', 'double'],
  ['Guid', 'string'],
  ['DateTime', 'google.protobuf.Timestamp'],
  ['object', 'google.protobuf.Value'],
  ['byte[]', 'bytes'],
])

const textOf = (value: unknown): string => String(value ?? '')

function numberOf(value: unknown): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value
  if (typeof number === 'number' && Number.isFinite(number)) return number
  throw new Error(`"add" takes numbers, not ${JSON.stringify(value) ?? 'a value that is absent'}.`)
}

/** As in Jsome, each inner capital starts a word, but not in a name that is all capitals. */
function snakeCase(name: string): string {
  return (/\p{Ll}/u.test(name) ? name.replace(/(?<!^)\p{Lu}/gu, '_$&') : name).toLowerCase()
}

function protoType(csharp: string): string {
  const type = csharp.replace(/\?$/, '')
  const [, item] = /^List<(.+)>$/.exec(type) ?? []
  if (item) return `repeated ${elementType(item)}`
  const [, value] = /^Dictionary<string, ?(.+)>$/.exec(type) ?? []
  return value ? `map<string, ${elementType(value)}>` : (PROTO_TYPES.get(type) ?? type)
}

/** Proto has no list or map directly inside another. */
function elementType(csharp: string): string {
  if (csharp.startsWith('List<')) return 'google.protobuf.ListValue'
  return csharp.startsWith('Dictionary<') ? 'google.protobuf.Struct' : protoType(csharp)
}

/** What every template may call. These are public: never remove or change one. */
export const helpers = {
  indent: (text: unknown): string => indent(textOf(text)),
  hang: (text: unknown): string => hang(textOf(text)),
  add: (a: unknown, b: unknown): number => numberOf(a) + numberOf(b),
  snake_case: (name: unknown): string => snakeCase(textOf(name)),
  proto_type: (type: unknown): string => protoType(textOf(type)),
}

export const compileOptions = {
  noEscape: true,
  knownHelpers: Object.fromEntries(Object.keys(helpers).map((name) => [name, true])),
  knownHelpersOnly: true,
}
