import type { TypeExpression } from '../../../model/schema.ts'
import type { Value } from '../../classes/types.ts'
import { COLLECTIONS, KEYWORD_OF, LISTS, MAPS, SCALARS } from '../builtins.ts'
import type { TypeRef, TypeShape } from '../types.ts'

export interface Resolver {
  of(value: Value): TypeRef
  /** The generated type that a mapping means by this name. */
  named(name: string, isArgument: boolean): TypeRef | undefined
}

const WILDCARD: TypeExpression = { name: '?', arguments: [], dimensions: 0 }

/** The type that a mapping puts in the place of `value`. The better we know it, the more rules still fit it. */
export function mappedRef(
  given: TypeExpression,
  value: Value,
  resolver: Resolver,
  isArgument = false,
): TypeRef {
  if (given.name === '?') return resolver.of(value)
  const isNullable = value.nullable || given.nullable === true
  const shape = shapeOf(given, value, resolver, isArgument)
  return { ...shape, value, isNullable, isMarkedNullable: given.nullable }
}

function shapeOf(given: TypeExpression, value: Value, resolver: Resolver, isArgument: boolean): TypeShape {
  const inner = (expression: TypeExpression = WILDCARD): TypeRef =>
    mappedRef(expression, itemOf(value), resolver, true)
  const name = shortName(given.name)
  const { dimensions, nullableElement, arguments: all } = given
  if (dimensions === 1 && name === 'byte' && !nullableElement) return { kind: 'scalar', name: 'byte[]' }
  if (dimensions) {
    const element = { ...given, dimensions: dimensions - 1, nullable: dimensions === 1 && nullableElement }
    return { kind: 'list', container: '[]', item: inner(element) }
  }
  if (name === 'object') return { kind: 'any' }
  if (SCALARS.has(name)) return { kind: 'scalar', name }
  if (LISTS.has(name) && all.length < 2) return { kind: 'list', container: name, item: inner(all[0]) }
  if (
    MAPS.has(name) &&
    (all.length === 0 || (all.length === 2 && shortName(all[0]?.name ?? '') === 'string'))
  )
    return { kind: 'map', container: name, item: inner(all[1]) }
  const generated = all.length ? undefined : resolver.named(name, isArgument)
  // Of an unknown type's arguments, only `?` is known to stand for the items.
  const argument = (each: TypeExpression): TypeRef =>
    each.name === '?' ? inner() : mappedRef(each, anythingAt(value), resolver, true)
  return generated ?? { kind: 'mapped', name: given.name, arguments: all.map(argument) }
}

function shortName(name: string): string {
  const local = name.replace(/^global::/, '')
  const bare = local.replace(`${COLLECTIONS}.`, '').replace(/^System\.(?:Numerics\.)?/, '')
  return KEYWORD_OF.get(bare) ?? bare
}

function itemOf(value: Value): Value {
  if (value.kind === 'array') return value.item
  return value.kind === 'map' ? value.value : anythingAt(value)
}

function anythingAt(value: Value): Value {
  const source = { schema: { at: value.source.schema.at }, name: '' }
  return { kind: 'any', source, definition: source, models: [], nullable: false, keywords: {} }
}
