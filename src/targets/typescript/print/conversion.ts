import type { Json, ModelId } from '../../../model/schema.ts'
import type { Fragment } from '../fragment.ts'
import { createContext } from '../shape/build.ts'
import { CODECS, type Field, type ObjectShape, type Shape } from '../shape/types.ts'
import { call, list, record } from './layout.ts'
import { literal, quote, regExp, valueKey } from './literal.ts'

/** The client's way between a wire value and a value of this shape, or nothing if they are the same. */
export function printConversion(shape: Shape, fragment: Fragment): string | undefined {
  const print = (inner: Shape): string | undefined => printConversion(inner, fragment)
  switch (shape.kind) {
    case 'converted':
      return fragment.helper(shape.codec)
    case 'collection': {
      const inner = print(shape.wire)
      return call(
        fragment.helper(shape.type === 'Set' ? 'setFromArray' : 'mapFromObject'),
        ...(inner ? [inner] : []),
      )
    }
    case 'custom':
      return shape.codec && call(fragment.helper('through'), fragment.externalValue(shape.codec))
    case 'ref':
      return fragment.scope.facts(shape.id).mapping === 'converts' ? fragment.conversion(shape.id) : undefined
    case 'nullable':
    case 'checked':
      return print(shape.inner)
    case 'array': {
      const [rest, ...prefix] = [shape.items, ...shape.prefix].map(print)
      if (!rest && !prefix.some(Boolean)) return undefined
      const leading = prefix.length ? [list(prefix.map(String))] : []
      return call(fragment.helper('items'), String(rest), ...leading)
    }
    case 'object':
      return objectConversion(shape, fragment)
    case 'intersection':
      return inTurn(shape.members.map(print), fragment)
    case 'union':
      return either(
        shape.members.map((member) => [() => guardOf(member, fragment), print(member)]),
        fragment,
      )
    case 'tagged': {
      const { property, key, branches, fallback } = shape
      const guard = (tags: Json[], rule: string) => (): string =>
        record([
          `keys: ${list([record([`names: ${literal([property, key])}`, `${rule}: ${literal(tags)}`])])}`,
        ])
      const known = branches.flatMap(({ tags }) => tags)
      const options = branches.map(({ tags, shape: inner }): Option => [guard(tags, 'values'), print(inner)])
      return either([...options, [guard(known, 'except'), fallback && print(fallback)]], fragment)
    }
    default:
      return undefined
  }
}

function inTurn(all: (string | undefined)[], fragment: Fragment): string | undefined {
  const conversions = [...new Set(all.filter((each) => each !== undefined))]
  return conversions.length > 1 ? call(fragment.helper('inTurn'), ...conversions) : conversions[0]
}

function objectConversion(
  { bases, fields, patterns, rest }: ObjectShape,
  fragment: Fragment,
): string | undefined {
  const print = (inner: Shape): string | undefined => printConversion(inner, fragment)
  const others = [...patterns, ...(rest ? [{ pattern: /(?:)/u, shape: rest }] : [])].map(
    ({ pattern, shape }) => ({ pattern, conversion: print(shape) }),
  )
  const hasOthers = others.some(({ conversion }) => conversion)
  // A field that repeats a base's has been converted with that base.
  const entries = fields
    .filter((field) => !field.isInherited)
    .flatMap(({ name, key, shape }) => {
      const conversion = print(shape)
      if (key !== name) return `${valueKey(name)}: ${list([quote(key), ...(conversion ? [conversion] : [])])}`
      return conversion || hasOthers ? `${valueKey(name)}: ${conversion}` : []
    })
  const byPattern = hasOthers
    ? [list(others.map(({ pattern, conversion }) => list([regExp(pattern), String(conversion)])))]
    : []
  const own =
    entries.length || hasOthers ? call(fragment.helper('fields'), record(entries), ...byPattern) : undefined
  return inTurn([...bases.map(print), own], fragment)
}

type Option = [guard: () => string, conversion: string | undefined]

function either(all: Option[], fragment: Fragment): string | undefined {
  const options = all.flatMap(([guard, conversion]) => (conversion ? [list([guard(), conversion])] : []))
  return options.length ? call(fragment.helper('either'), ...options) : undefined
}

/** Past this many models a guard lets any kind through, and the member's own conversion sorts it out. */
const MAX_FOLLOWED = 64

/** What tells a member of a union from the others without validating: its kinds, its keys and their constants. */
function guardOf(member: Shape, fragment: Fragment): string {
  const kinds = new Set<string>()
  const required: Field[] = []
  const { scope, view } = fragment
  const followed = new Set<string>()
  const follow = (id: ModelId, isCertain: boolean): void => {
    if (followed.has(`${isCertain} ${id}`)) return
    followed.add(`${isCertain} ${id}`)
    if (followed.size > MAX_FOLLOWED) kinds.add('unknown')
    else visit(createContext(scope, view, 'text').shapeOf([scope.schema(id)]), isCertain)
  }
  const visit = (shape: Shape, isCertain: boolean): void => {
    if (shape.kind === 'ref') follow(shape.id, isCertain)
    else if ('inner' in shape) visit(shape.inner, isCertain)
    else if ('members' in shape)
      for (const inner of shape.members) visit(inner, isCertain && shape.kind === 'intersection')
    else if ('wire' in shape) {
      kinds.add(
        shape.kind === 'converted'
          ? CODECS[shape.codec]
          : shape.kind === 'collection'
            ? shape.type
            : 'object',
      )
      visit(shape.wire, false)
    } else if (shape.kind === 'object') {
      kinds.add('object')
      if (isCertain) required.push(...shape.fields.filter((field) => field.isRequired))
      for (const base of shape.bases) visit(base, isCertain)
    } else if (shape.kind === 'literals') for (const value of shape.values) kinds.add(typeof value)
    else kinds.add(shape.kind === 'tagged' ? 'object' : shape.kind)
  }
  visit(member, true)

  const keys = required.map(({ name, key, shape }) => {
    const values =
      shape.kind === 'literals' && shape.values.every((value) => typeof value !== 'object')
        ? [`values: ${literal(shape.values)}`]
        : []
    return record([`names: ${literal([...new Set([name, key])])}`, ...values])
  })
  return record([
    ...(kinds.has('unknown') ? [] : [`kinds: ${literal([...kinds])}`]),
    ...(keys.length ? [`keys: ${list(keys)}`] : []),
  ])
}
