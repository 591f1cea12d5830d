/** What we know of the framework's types, which a schema or a mapping can name. */

export interface Scalar {
  family: 'boolean' | 'integer' | 'number' | 'string' | 'other'
  /** Set unless it is a keyword. */
  namespace?: string
  isReference?: boolean
  /** The least and the greatest value of a number. */
  range?: readonly [number, number]
  /** What ends its literals. An integer without one needs a cast. */
  suffix?: string
}

const integer = (bits: number, isSigned: boolean, suffix?: string): Scalar => {
  const end = 2 ** (isSigned ? bits - 1 : bits)
  // Above 2 ** 53, the last number that JavaScript has below the end.
  const last = end - Math.max(1, end / 2 ** 53)
  return { family: 'integer', range: [isSigned ? (bits > 53 ? -last : -end) : 0, last], suffix }
}
const struct: Scalar = { family: 'other', namespace: 'System' }

export const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['bool', { family: 'boolean' }],
  ['string', { family: 'string', isReference: true }],
  ['sbyte', integer(8, true)],
  ['byte', integer(8, false)],
  ['short', integer(16, true)],
  ['ushort', integer(16, false)],
  ['int', integer(32, true, '')],
  ['uint', integer(32, false, 'U')],
  ['long', integer(64, true, 'L')],
  ['ulong', integer(64, false, 'UL')],
  ['decimal', { family: 'number', range: [-7.9e28, 7.9e28], suffix: 'm' }],
  ['float', { family: 'number', range: [-3.4e38, 3.4e38], suffix: 'f' }],
  ['double', { family: 'number', range: [-Number.MAX_VALUE, Number.MAX_VALUE], suffix: 'd' }],
  ['char', { family: 'other' }],
  ['DateTime', struct],
  ['DateTimeOffset', struct],
  ['DateOnly', struct],
  ['TimeOnly', struct],
  ['TimeSpan', struct],
  ['Guid', struct],
  ['BigInteger', { family: 'other', namespace: 'System.Numerics' }],
  ['Uri', { ...struct, isReference: true }],
  ['byte[]', { family: 'other', isReference: true }],
])

export const KEYWORD_OF: ReadonlyMap<string, string> = new Map(
  `Boolean:bool String:string SByte:sbyte Byte:byte Int16:short UInt16:ushort Int32:int UInt32:uint Int64:long
  UInt64:ulong Decimal:decimal Single:float Double:double Char:char Object:object`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
)

export const COLLECTIONS = 'System.Collections.Generic'

/** Each with the class that a default is made of. */
export const LISTS: ReadonlyMap<string, string> = new Map([
  ...['List', 'IList', 'ICollection', 'IEnumerable', 'IReadOnlyList', 'IReadOnlyCollection'].map(
    (name) => [name, 'List'] as const,
  ),
  ['HashSet', 'HashSet'],
  ['ISet', 'HashSet'],
  ['SortedSet', 'SortedSet'],
])

export const MAPS: ReadonlyMap<string, string> = new Map([
  ['Dictionary', 'Dictionary'],
  ['IDictionary', 'Dictionary'],
  ['IReadOnlyDictionary', 'Dictionary'],
  ['SortedDictionary', 'SortedDictionary'],
])

const within = (namespace: string, names: string): [string, string][] =>
  names.split(' ').map((name) => [name, namespace])

/** Further types and attributes that a mapping can name without their namespace. */
export const NAMESPACE_OF: ReadonlyMap<string, string> = new Map([
  ...within('System', 'Obsolete Serializable Flags IEquatable IComparable ICloneable IDisposable'),
  ...within(COLLECTIONS, [...LISTS.keys(), ...MAPS.keys()].join(' ')),
  ...within('System.Text.Json', 'JsonElement JsonDocument'),
  ...within('System.Text.Json.Nodes', 'JsonNode JsonArray'),
  ...within('Newtonsoft.Json.Linq', 'JToken JObject JArray'),
  ...within(
    'System.ComponentModel.DataAnnotations',
    'Key Range EmailAddress Phone Url CreditCard RegularExpression Display Required MinLength MaxLength StringLength',
  ),
])

export function fitsIn(name: string, value: number): boolean {
  const { family, range } = SCALARS.get(name) ?? {}
  return (
    !!range && value >= range[0] && value <= range[1] && (family !== 'integer' || Number.isInteger(value))
  )
}
