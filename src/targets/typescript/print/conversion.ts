import type { Json } from '../../../model/schema.ts'
import { createContext } from '../shape/build.ts'
import { ancestry, renamesOf } from '../shape/conjuncts.ts'
import { convertsInside } from '../shape/is-mapped.ts'
import type { ShapedModel } from '../shape/model.ts'
import type { ObjectShape, Shape } from '../shape/types.ts'
import { OBJECT } from '../survey/json-kinds.ts'
import { guardsOf, tagGuard } from './guard.ts'
import { call, list, record } from './layout.ts'
import { quote, regExp, valueKey } from './literal.ts'
import type { SectionWriter } from './section.ts'
import { asRead } from './views.ts'
import { encodable } from './zod.ts'

/** The client's way between a wire value and a value of this shape, or nothing if they are the same. */
export function printConversion(shape: Shape, writer: SectionWriter): string | undefined {
  const print = (inner: Shape): string | undefined => printConversion(inner, writer)
  switch (shape.kind) {
    case 'converted':
      return writer.helper(shape.codec)
    case 'collection': {
      const inner = print(shape.wire)
      return call(
        writer.helper(shape.type === 'Set' ? 'setFromArray' : 'mapFromObject'),
        ...(inner ? [inner] : []),
      )
    }
    case 'custom':
      if (convertsInside(shape, writer.inputs)) return print(shape.wire)
      return (
        shape.codec && call(writer.helper('through'), encodable(writer.externalValue(shape.codec), writer))
      )
    case 'ref':
      return writer.inputs.summary(shape.id).mapping === 'converts' ? writer.conversion(shape.id) : undefined
    case 'nullable':
    case 'checked':
      return print(shape.inner)
    case 'array': {
      const [rest, ...prefix] = [shape.items, ...shape.prefix].map(print)
      if (!rest && !prefix.some(Boolean)) return undefined
      const leading = prefix.length ? [list(prefix.map(String))] : []
      return call(writer.helper('items'), String(rest), ...leading)
    }
    case 'object':
      return objectConversion(shape, writer)
    case 'intersection':
      return together(shape.members.map(print), writer)
    case 'union': {
      const guardOf = guardsOf(shape.members, writer)
      return either(
        shape.members.map((member) => [() => guardOf(member), print(member)]),
        writer,
      )
    }
    case 'tagged': {
      const { property, key, branches, fallback } = shape
      const guard = (tags: Json[], rule: 'values' | 'except') => (): string =>
        tagGuard([property, key], rule, tags)
      const known = branches.flatMap(({ tags }) => tags)
      const options = branches.map(({ tags, shape: inner }): Option => [guard(tags, 'values'), print(inner)])
      return either([...options, [guard(known, 'except'), fallback && print(fallback)]], writer)
    }
    default:
      return undefined
  }
}

/** An heir may stand where its parent is declared, so a parent's conversion follows the tag. */
export function printModelConversion(
  { schema, summary }: ShapedModel,
  shape: Shape,
  writer: SectionWriter,
): string | undefined {
  const own = printConversion(shape, writer)
  const { discriminator, mappedType } = schema
  const { heirs } = summary
  if (!discriminator || !heirs || mappedType) return own
  const { inputs, view } = writer
  const { property } = discriminator
  const names = [property, renamesOf(ancestry([schema], inputs)).get(property) ?? property]
  const options = [...new Set(heirs.map(({ model }) => model))].map((id): Option => {
    const tags = heirs.filter(({ model }) => model === id).map(({ tag }) => tag)
    // Spelled out, since the heir's own conversion calls this one.
    const whole = createContext(inputs, view, 'text').wireOf([inputs.schema(id)], OBJECT)
    const conversion = writer.attempt(
      () => printConversion(whole, writer),
      (printed) => printed === own,
    )
    return [() => tagGuard(names, 'values', tags), conversion === own ? undefined : conversion]
  })
  return together([own, either(options, writer)], writer)
}

function together(all: (string | undefined)[], writer: SectionWriter): string | undefined {
  const conversions = [...new Set(all.filter((each) => each !== undefined))]
  return conversions.length > 1 ? call(writer.helper('together'), ...conversions) : conversions[0]
}

function objectConversion(
  { bases, fields, hidden = [], patterns, rest, renames }: ObjectShape,
  writer: SectionWriter,
): string | undefined {
  const print = (inner: Shape): string | undefined => printConversion(inner, writer)
  const byPattern = patterns.map(({ pattern, shape }) => ({ pattern, conversion: print(shape) }))
  const other = rest && print(rest)
  const hasOthers = other !== undefined || byPattern.some(({ conversion }) => conversion)
  const entry = (name: string, key: string, conversion: string | undefined): string | [] => {
    if (key !== name) return `${valueKey(name)}: ${list([quote(key), ...(conversion ? [conversion] : [])])}`
    return conversion || hasOthers ? `${valueKey(name)}: ${conversion}` : []
  }
  const entries = [
    // A field that repeats a base's has been converted with that base.
    ...fields.flatMap(({ name, key, shape, isInherited }) =>
      isInherited ? [] : entry(name, key, print(shape)),
    ),
    ...hidden.flatMap(({ name, key, schemas, isInherited }) =>
      isInherited ? [] : entry(name, key, asRead(schemas, writer, print)),
    ),
  ]
  const pairs = byPattern.map(({ pattern, conversion }) => list([regExp(pattern), String(conversion)]))
  const isMap = patterns.length > 0 || (rest !== undefined && rest.kind !== 'never')
  const others = hasOthers
    ? [String(other), ...(pairs.length ? [list(pairs)] : [])]
    : isMap && renames.length && entries.length
      ? [writer.helper('unchanged')]
      : []
  const own =
    entries.length || hasOthers ? call(writer.helper('fields'), record(entries), ...others) : undefined
  return together([...bases.map(print), own], writer)
}

type Option = [guard: () => string, conversion: string | undefined]

function either(all: Option[], writer: SectionWriter): string | undefined {
  const options = all.flatMap(([guard, conversion]) => (conversion ? [list([guard(), conversion])] : []))
  return options.length ? call(writer.helper('either'), ...options) : undefined
}
