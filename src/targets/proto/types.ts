import type { Value } from '../classes/types.ts'
import { fitsIn } from '../jsome/builtins.ts'
import type { Declared, TypeRef } from '../jsome/types.ts'

export type ProtoType =
  | { kind: 'scalar'; name: string }
  /** One of `google.protobuf`. */
  | { kind: 'known'; name: keyof typeof KNOWN_FILES }
  | { kind: 'declared'; declared: Declared }
  | { kind: 'repeated' | 'map'; of: ProtoType }

export const KNOWN_FILES = {
  Timestamp: 'google/protobuf/timestamp.proto',
  Duration: 'google/protobuf/duration.proto',
  Struct: 'google/protobuf/struct.proto',
  Value: 'google/protobuf/struct.proto',
}

const scalar = (name: string): ProtoType => ({ kind: 'scalar', name })
export const known = (name: keyof typeof KNOWN_FILES): ProtoType => ({ kind: 'known', name })

/** By their names in C#. Any other is a string. */
const SCALARS = new Map(
  (
    [
      ['int short sbyte', scalar('int32')],
      ['uint ushort byte', scalar('uint32')],
      ['long', scalar('int64')],
      ['ulong', scalar('uint64')],
      ['float', scalar('float')],
      ['double decimal', scalar('double')],
      ['bool', scalar('bool')],
      ['byte[]', scalar('bytes')],
      ['DateTime DateTimeOffset', known('Timestamp')],
      ['TimeSpan', known('Duration')],
    ] as const
  ).flatMap(([names, type]) => names.split(' ').map((name) => [name, type] as const)),
)

const ON_THE_WIRE = { boolean: 'bool', integer: 'int64', number: 'double', string: 'string' }

export function isEnum({ kind }: Declared): boolean {
  return kind === 'enum' || kind === 'constants'
}

/** The values of an enum in proto have 32 bits. */
export function canBeDeclared(declared: Declared): boolean {
  return declared.kind !== 'enum' || declared.members.every(({ value }) => fitsIn('int', value))
}

export function typeOf(type: TypeRef): ProtoType {
  switch (type.kind) {
    case 'any':
      return known('Value')
    case 'scalar':
      return type.constants ? { kind: 'declared', declared: type.constants } : scalarOf(type.name, type.value)
    case 'list':
      return { kind: 'repeated', of: typeOf(type.item) }
    case 'map':
      return type.item.kind === 'any' ? known('Struct') : { kind: 'map', of: typeOf(type.item) }
    case 'mapped':
      return wireTypeOf(type.value)
    default:
      return canBeDeclared(type.type) ? { kind: 'declared', declared: type.type } : scalar('int64')
  }
}

function scalarOf(
  name: string,
  { keywords: { format = '', contentEncoding, mappedType } }: Value,
): ProtoType {
  if (!mappedType && name === 'long' && /^uint(?:32|64)$/.test(format)) return scalar(format)
  const isBinary = format === 'byte' || format === 'binary' || contentEncoding === 'base64'
  return SCALARS.get(name) ?? scalar(isBinary && !mappedType ? 'bytes' : 'string')
}

/** A class of the user's means nothing in proto. */
function wireTypeOf(value: Value): ProtoType {
  if (value.kind === 'scalar') return scalar(ON_THE_WIRE[value.type])
  if (value.kind === 'enum') return scalar(ON_THE_WIRE[value.declaration.type])
  if (value.kind === 'array') return { kind: 'repeated', of: wireTypeOf(value.item) }
  return known(value.kind === 'object' || value.kind === 'map' ? 'Struct' : 'Value')
}

/** In words, such as `repeated map int32`. */
export function spell(type: ProtoType, nameOf: (declared: Declared) => string): string {
  if ('of' in type) return `${type.kind} ${spell(type.of, nameOf)}`
  return type.kind === 'declared' ? nameOf(type.declared) : type.name
}

/** What is left of a type without its lists and maps. */
export function innermost(type: ProtoType): Exclude<ProtoType, { of: ProtoType }> {
  return 'of' in type ? innermost(type.of) : type
}

export function declaredIn(type: ProtoType): Declared | undefined {
  const inner = innermost(type)
  return inner.kind === 'declared' ? inner.declared : undefined
}
