import type { Json, Schema } from '../../../model/schema.ts'
import type { Fragment } from '../fragment.ts'
import { OBJECT } from '../kinds.ts'
import { createContext } from '../shape/build.ts'
import { ancestry, renamesOf } from '../shape/conjuncts.ts'
import { convertsInside } from '../shape/is-mapped.ts'
import type { ObjectShape, Shape } from '../shape/types.ts'
import { guardsOf, tagGuard } from './guard.ts'
import { call, list, record } from './layout.ts'
import { quote, regExp, valueKey } from './literal.ts'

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
      if (convertsInside(shape, fragment.scope)) return print(shape.wire)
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
      return together(shape.members.map(print), fragment)
    case 'union': {
      const guardOf = guardsOf(shape.members, fragment)
      return either(
        shape.members.map((member) => [() => guardOf(member), print(member)]),
        fragment,
      )
    }
    case 'tagged': {
      const { property, key, branches, fallback } = shape
      const guard = (tags: Json[], rule: 'values' | 'except') => (): string =>
        tagGuard([property, key], rule, tags)
      const known = branches.flatMap(({ tags }) => tags)
      const options = branches.map(({ tags, shape: inner }): Option => [guard(tags, 'values'), print(inner)])
      return either([...options, [guard(known, 'except'), fallback && print(fallback)]], fragment)
    }
    default:
      return undefined
  }
}

/** An heir may stand where its parent is declared, so a parent's conversion follows the tag. */
export function printModelConversion(schema: Schema, shape: Shape, fragment: Fragment): string | undefined {
  const own = printConversion(shape, fragment)
  const { discriminator, oneOf, anyOf, mappedType } = schema
  if (!discriminator || (oneOf ?? anyOf ?? mappedType)) return own
  const { scope, view } = fragment
  const { property, mapping } = discriminator
  const names = [property, renamesOf(ancestry([schema], scope)).get(property) ?? property]
  const heirs = [...new Set(mapping.map(({ model }) => model))].filter((id) => scope.schema(id) !== schema)
  const options = heirs.map((id): Option => {
    const tags = mapping.filter(({ model }) => model === id).map(({ tag }) => tag)
    // Spelled out, since the heir's own conversion calls this one.
    const whole = createContext(scope, view, 'text').wireOf([scope.schema(id)], OBJECT)
    const conversion = fragment.attempt(
      () => printConversion(whole, fragment),
      (printed) => printed === own,
    )
    return [() => tagGuard(names, 'values', tags), conversion === own ? undefined : conversion]
  })
  return together([own, either(options, fragment)], fragment)
}

function together(all: (string | undefined)[], fragment: Fragment): string | undefined {
  const conversions = [...new Set(all.filter((each) => each !== undefined))]
  return conversions.length > 1 ? call(fragment.helper('together'), ...conversions) : conversions[0]
}

function objectConversion(
  { bases, fields, patterns, rest }: ObjectShape,
  fragment: Fragment,
): string | undefined {
  const print = (inner: Shape): string | undefined => printConversion(inner, fragment)
  const byPattern = patterns.map(({ pattern, shape }) => ({ pattern, conversion: print(shape) }))
  const other = rest && print(rest)
  const hasOthers = other !== undefined || byPattern.some(({ conversion }) => conversion)
  // A field that repeats a base's has been converted with that base.
  const entries = fields
    .filter((field) => !field.isInherited)
    .flatMap(({ name, key, shape }) => {
      const conversion = print(shape)
      if (key !== name) return `${valueKey(name)}: ${list([quote(key), ...(conversion ? [conversion] : [])])}`
      return conversion || hasOthers ? `${valueKey(name)}: ${conversion}` : []
    })
  const pairs = byPattern.map(({ pattern, conversion }) => list([regExp(pattern), String(conversion)]))
  const others = hasOthers ? [String(other), ...(pairs.length ? [list(pairs)] : [])] : []
  const own =
    entries.length || hasOthers ? call(fragment.helper('fields'), record(entries), ...others) : undefined
  return together([...bases.map(print), own], fragment)
}

type Option = [guard: () => string, conversion: string | undefined]

function either(all: Option[], fragment: Fragment): string | undefined {
  const options = all.flatMap(([guard, conversion]) => (conversion ? [list([guard(), conversion])] : []))
  return options.length ? call(fragment.helper('either'), ...options) : undefined
}
