import type { Json, Schema } from '../../../../model/schema.ts'
import { FORMATS } from '../../../../model/values/formats.ts'
import { seedOf } from '../../runtime/mocks/seed.ts'
import type { ArrayShape, Codec, ObjectShape, Shape } from '../../shape/types.ts'
import { type Entry, pickOf, type Template, templateOfValue } from './template.ts'
import { examplesOfField, usableExample } from './values/examples.ts'
import { accepts, fieldsOf, type Models } from './values/judge.ts'
import { rangeOf } from './values/numbers.ts'
import { membersOfTagged, noneOf } from './values/parts.ts'
import { search } from './values/search.ts'
import { MAX_ITEMS } from './values/structures.ts'
import { guessText, MADE_LENGTH, makeText } from './values/text.ts'

/** The part of a model or a reply that a template is built for. */
export interface Site {
  /** Such as `Pet.tags[]`. Values follow from it, and warnings name it. */
  path: string
  /** The property's name, which suggests what it holds. */
  name: string
  models: Models
}

/** How many values of an enum, or members of a `oneOf` whose values have to be spelled out, a mock chooses from. */
const MAX_CHOICES = 8
/** A search gives several values only while their JSON is this short. */
const MAX_VARIED_LENGTH = 160
const MAX_VARIANTS = 3

/** Names no other model's parts, except where keywords bear on each other and a value has to be searched for. */
export function templateOf(shape: Shape, site: Site, examples: Json[] = []): Template {
  const other = made(shape, site)
  const own = 'constraints' in shape ? shape.constraints.flatMap((each) => each.examples ?? []) : []
  const value = usableExample([...examples, ...own], [shape], site.models)
  if (value === undefined) return other
  if (other.kind === 'unmet' || isOpaque(shape, site)) return { kind: 'value', value }
  if (other.kind === 'value' && other.value === value) return other
  if (other.kind !== 'pick') return { kind: 'example', value, other }
  const others = other.members.filter((member) => member.kind !== 'value' || member.value !== value)
  return pickOf([{ kind: 'value', value }, ...others])
}

/** Whether only an example can tell what it holds: text that nothing describes, or a type of the user's. */
function isOpaque(shape: Shape, site: Site): boolean {
  if (shape.kind === 'nullable') return isOpaque(shape.inner, site)
  if (shape.kind !== 'string') return shape.kind === 'custom' || shape.kind === 'unknown'
  return (
    !guessText(site.name, shape.constraints, undefined) && !shape.constraints.some((each) => each.pattern)
  )
}

function made(shape: Shape, site: Site): Template {
  switch (shape.kind) {
    case 'unknown':
      return textTemplate(shape, [], undefined, site)
    case 'null':
      return { kind: 'value', value: null }
    case 'boolean':
      return { kind: 'maker', name: 'flag' }
    case 'blob':
      return { kind: 'maker', name: 'file' }
    case 'literals':
      return pickOf(shape.values.slice(0, MAX_CHOICES).map((value) => ({ kind: 'value', value })))
    case 'string':
    case 'number':
      return scalarTemplate(shape, shape, undefined, site)
    case 'converted':
      return scalarTemplate(shape, shape.wire, shape.codec, site)
    case 'collection':
    case 'custom':
      return made(shape.wire, site)
    case 'nullable':
      return { kind: 'dispensable', inner: made(shape.inner, site), last: { kind: 'value', value: null } }
    case 'ref':
      // The model's own mock may be `null`.
      return shape.dropsNull ? searched(shape, site) : { kind: 'model', id: shape.id }
    case 'array':
      return arrayTemplate(shape, site)
    case 'object':
      return objectTemplate(shape, site)
    case 'tagged':
      return pickOf(membersOfTagged(shape).map((member) => memberTemplate(member, site)))
    case 'union':
      if (shape.isExclusive && !shape.byConstants) return exclusiveTemplate(shape, shape.members, site)
      return pickOf(shape.members.map((member) => made(member, site)))
    case 'checked': {
      // A list without a count has no two items alike.
      const { inner, checks } = shape
      const isPlain = inner.kind === 'array' && !inner.prefix.length && inner.minItems < 2
      return isPlain && checks.every(({ kind }) => kind === 'uniqueItems')
        ? made(inner, site)
        : searched(shape, site)
    }
    default:
      return searched(shape, site)
  }
}

function memberTemplate(shape: Shape, site: Site): Template {
  return shape.kind === 'intersection' ? searched(shape, site, 1) : made(shape, site)
}

/** A value for each member that no other member takes. */
function exclusiveTemplate(whole: Shape, members: Shape[], site: Site): Template {
  const found: Template[] = []
  for (const member of members.slice(0, 2 * MAX_CHOICES)) {
    if (found.length === MAX_CHOICES) break
    const alone: Shape = {
      kind: 'intersection',
      members: [member, noneOf(members.filter((other) => other !== member))],
    }
    const values = variantsOf(alone, site, 1)
    found.push(...values.map(templateOfValue))
  }
  return found.length ? pickOf(found) : searched(whole, site)
}

function scalarTemplate(shape: Shape, wire: Shape, codec: Codec | undefined, site: Site): Template {
  if (wire.kind === 'string') return textTemplate(shape, wire.constraints, codec, site)
  if (wire.kind !== 'number' || wire.constraints.some(({ multipleOf }) => multipleOf))
    return searched(shape, site)
  const { span, isWhole } = rangeOf({ name: site.name, ...wire, codec })
  // All that lies between two valid numbers is valid.
  const isValid =
    span[0] < span[1] && span.every((end) => Math.abs(end) < 1e13 && accepts(shape, end, site.models))
  return isValid
    ? { kind: 'maker', name: isWhole ? 'integer' : 'decimal', args: span }
    : searched(shape, site)
}

function textTemplate(shape: Shape, constraints: Schema[], codec: Codec | undefined, site: Site): Template {
  const guess = guessText(site.name, constraints, codec) ?? 'word'
  const isValid = (text: string): boolean => accepts(shape, text, site.models)
  if (typeof guess !== 'string') {
    const valid = guess.filter(isValid)
    return valid.length ? pickOf(valid.map((value) => ({ kind: 'value', value }))) : searched(shape, site)
  }
  const hasRoom = constraints.every(
    ({ pattern, minLength = 0, maxLength = Infinity }) =>
      pattern === undefined && minLength <= MADE_LENGTH.min && maxLength >= MADE_LENGTH.max,
  )
  // A maker's texts all have the same form, so one speaks for all.
  const needsForm = codec || constraints.some(({ format }) => format && FORMATS.has(format))
  const isFit = hasRoom && (!needsForm || isValid(makeText(guess, seedOf(site.path))))
  return isFit ? { kind: 'maker', name: guess } : searched(shape, site)
}

function arrayTemplate(shape: ArrayShape, site: Site): Template {
  const { prefix, items, minItems, maxItems = Infinity } = shape
  if (prefix.length || minItems > Math.min(maxItems, MAX_ITEMS) || !maxItems) return searched(shape, site)
  const item = templateOf(items, { ...site, path: `${site.path}[]` })
  const inner: Template =
    minItems > 1
      ? { kind: 'list', item, count: minItems }
      : maxItems > 1
        ? { kind: 'list', item }
        : { kind: 'tuple', items: [item] }
  return minItems ? inner : { kind: 'dispensable', inner, last: { kind: 'value', value: [] } }
}

function objectTemplate(shape: ObjectShape, site: Site): Template {
  const fields = [...fieldsOf(shape, site.models).values()]
  if (!fields.length && shape.patterns.length) return searched(shape, site)
  const entry = (name: string, template: Template, isRequired: boolean): Entry => ({
    name,
    template: isRequired ? template : { kind: 'dispensable', inner: template },
  })
  const entries = fields.map((field) => {
    const { name, isRequired } = field
    const inner = { ...site, name, path: `${site.path}.${name}` }
    if (field.shape.kind === 'never')
      return entry(
        name,
        { kind: 'unmet', path: inner.path, nearest: { kind: 'maker', name: 'absent' } },
        isRequired,
      )
    return entry(name, templateOf(field.shape, inner, examplesOfField(field)), isRequired)
  })
  if (!fields.length && shape.rest && shape.rest.kind !== 'unknown')
    entries.push(entry('key', templateOf(shape.rest, { ...site, path: `${site.path}.*` }), false))
  return { kind: 'object', entries }
}

function searched(shape: Shape, site: Site, count = MAX_VARIANTS): Template {
  const values = variantsOf(shape, site, count)
  if (values.length) return pickOf(values.map(templateOfValue))
  const nearest = find(shape, site, 0, true)
  return {
    kind: 'unmet',
    path: site.path,
    nearest: nearest === undefined ? undefined : templateOfValue(nearest),
  }
}

function variantsOf(shape: Shape, site: Site, count: number): unknown[] {
  const values = new Map<string, unknown>()
  for (let seed = 0; seed < count; seed++) {
    const value = find(shape, site, seed)
    if (value === undefined) break
    const text = JSON.stringify(value)
    values.set(text, value)
    if (text.length > MAX_VARIED_LENGTH) break
  }
  return [...values.values()]
}

function find(shape: Shape, { name, path, models }: Site, seed: number, takesNearest = false): unknown {
  return search(
    shape,
    { name, seed: seedOf(path, seed), examples: [], depth: 0, trail: [] },
    models,
    takesNearest,
  )
}
