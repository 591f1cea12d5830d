import type { Json, ModelId, Schema } from '../../../model/schema.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import type { External } from '../mapped/types.ts'
import { createContext } from '../shape/build.ts'
import { CODECS, type Field, type Shape } from '../shape/types.ts'
import { ARRAY, OBJECT } from '../survey/json-kinds.ts'
import { list, record } from './layout.ts'
import { literal, regExp } from './literal.ts'
import type { SectionWriter } from './section.ts'
import { encodable } from './zod.ts'

/** Past this many models a guard lets any kind through, and the member's own conversion sorts it out. */
const MAX_FOLLOWED = 64
/** How far inside two members a difference is looked for, and in unions of what size. */
const MAX_DEPTH = 3
const MAX_COMPARED = 100

const PATTERNS = new Map([
  ['date', /^\d{4}-\d\d-\d\d$/u],
  ['date-time', /^\d{4}-\d\d-\d\d[t ]\d/iu],
])

/** What tells a member of a union from the others without validating: its kinds, its keys and their constants. */
class Guard {
  readonly #shape: Shape
  readonly #writer: SectionWriter
  readonly #followed = new Set<string>()
  readonly #kinds = new Set<string>()
  readonly #required = new Map<string, Field>()
  readonly #optional = new Map<string, Field>()
  #pattern: RegExp | undefined
  #codec: External | undefined
  #constants: Json[] | undefined
  #items: Shape | undefined
  #only: string[] | undefined
  // The rest is printed only where it is needed.
  #showsOnly = false
  readonly #except = new Set<Json>()
  /** For a key that it need not have, the constants that mark a value as another member's. */
  readonly #rivalTags = new Map<Field, Set<Json>>()
  readonly #inner = new Map<Shape, Guard>()
  readonly #shown = new Set<Shape>()

  constructor(shape: Shape, writer: SectionWriter) {
    this.#shape = shape
    this.#writer = writer
    this.#visit(shape, true)
  }

  /** Adds what it takes to refuse a usual value of `other`, and says whether that could be done. */
  exclude(other: Guard, depth = MAX_DEPTH): boolean {
    const [mine, theirs] = [this.#shape, other.#shape]
    if (mine.kind === 'ref' && theirs.kind === 'ref' && mine.id === theirs.id) return false
    if (this.#kinds.has('unknown')) return false
    if (![...other.#kinds].some((kind) => this.#kinds.has(kind)) || this.#areApart(mine, theirs)) return true
    if (other.#constants && !this.#constants && !other.#codec) {
      for (const value of other.#constants)
        if (this.#pattern?.test(String(value)) !== false) this.#except.add(value)
      return true
    }
    const pairs: [Shape, Shape][] = this.#items && other.#items ? [[this.#items, other.#items]] : []
    for (const { name, shape } of this.#required.values()) {
      const rival = other.#required.get(name)
      if (!rival || this.#areApart(shape, rival.shape)) return true
      pairs.push([shape, rival.shape])
    }
    if (this.#only && [...other.#required.keys()].some((name) => !this.#only?.includes(name))) {
      this.#showsOnly = true
      return true
    }
    const telling = depth && pairs.find(([own, rival]) => this.#of(own).exclude(other.#of(rival), depth - 1))
    if (telling) this.#shown.add(telling[0])
    return !!telling || this.#excludeByOptionalTag(other)
  }

  /** A value without the tag may be either member, and so may one with a tag that neither knows. */
  #excludeByOptionalTag(other: Guard): boolean {
    for (const field of this.#optional.values()) {
      const rival = other.#required.get(field.name) ?? other.#optional.get(field.name)
      if (!rival) continue
      const [mine, theirs] = [this.#of(field.shape), other.#of(rival.shape)]
      if (!mine.#constants || !theirs.#constants || mine.#codec || theirs.#codec) continue
      if (theirs.#constants.some((value) => mine.#constants?.includes(value))) continue
      this.#rivalTags.set(field, new Set([...(this.#rivalTags.get(field) ?? []), ...theirs.#constants]))
      return true
    }
    return false
  }

  entries(): string[] {
    const keys = [...this.#required.values()].map(({ name, key, shape }) =>
      keyGuard([name, key], this.#shown.has(shape) ? this.#of(shape).entries() : this.#valuesEntry(shape)),
    )
    for (const [{ name, key }, tags] of this.#rivalTags)
      keys.push(keyGuard([name, key], [`except: ${literal([...tags])}`]))
    const items = this.#items && this.#shown.has(this.#items) && this.#of(this.#items)
    return [
      ...(this.#kinds.has('unknown') ? [] : [`kinds: ${literal([...this.#kinds])}`]),
      ...this.#valuesEntry(this.#shape),
      ...(this.#pattern ? [`pattern: ${regExp(this.#pattern)}`] : []),
      ...(this.#except.size ? [`except: ${literal([...this.#except])}`] : []),
      ...(this.#codec ? [`codec: ${encodable(this.#writer.externalValue(this.#codec), this.#writer)}`] : []),
      ...(keys.length ? [`keys: ${list(keys)}`] : []),
      ...(this.#showsOnly ? [`only: ${literal(this.#only ?? [])}`] : []),
      ...(items ? [`items: ${record(items.entries())}`] : []),
    ]
  }

  #valuesEntry(shape: Shape): string[] {
    const values = this.#listedBy(shape)
    return values ? [`values: ${literal(values)}`] : []
  }

  #areApart(a: Shape, b: Shape): boolean {
    const [first, second] = [this.#listedBy(a), new Set(this.#listedBy(b))]
    return !!first && second.size > 0 && !first.some((value) => second.has(value))
  }

  /** An enum tells members apart in the same way once `inline-types` has named it. */
  #listedBy(shape: Shape): Json[] | undefined {
    const { inputs, view } = this.#writer
    if (shape.kind !== 'ref' || inputs.summary(shape.id).kinds & (ARRAY | OBJECT)) return constantsOf(shape)
    const { origin, schema } = inputs.model(shape.id)
    return origin === 'inline'
      ? constantsOf(createContext(inputs, view, 'text').shapeOf([schema]))
      : undefined
  }

  #of(shape: Shape): Guard {
    if (!this.#inner.has(shape)) this.#inner.set(shape, new Guard(shape, this.#writer))
    return this.#inner.get(shape) as Guard
  }

  /** `isCertain` says that every value has this shape, and not only those of one alternative. */
  #visit(shape: Shape, isCertain: boolean): void {
    if (shape.kind === 'ref') this.#follow(shape.id, isCertain)
    else if ('inner' in shape) this.#visit(shape.inner, isCertain)
    else if ('members' in shape) {
      for (const member of shape.members) this.#visit(member, isCertain && shape.kind === 'intersection')
    } else if (shape.kind === 'custom') {
      if (shape.codec && isCertain) this.#codec = shape.codec
      else if (shape.codec) this.#kinds.add('unknown')
      this.#visit(shape.wire, isCertain)
    } else if ('wire' in shape) {
      this.#kinds.add(shape.kind === 'converted' ? CODECS[shape.codec] : shape.type)
      this.#visit(shape.wire, isCertain && shape.kind === 'converted')
    } else if (shape.kind === 'object') {
      this.#kinds.add('object')
      for (const base of shape.bases) this.#visit(base, isCertain)
      if (!isCertain) return
      for (const field of shape.fields)
        (field.isRequired ? this.#required : this.#optional).set(field.name, field)
      if (shape.rest?.kind === 'never' && !shape.patterns.length)
        this.#only = [...new Set([...shape.fields.flatMap(({ name, key }) => [name, key]), ...shape.ignored])]
    } else if (shape.kind === 'literals') {
      if (isCertain) this.#constants = constantsOf(shape)
      for (const value of shape.values) this.#kinds.add(Array.isArray(value) ? 'array' : typeof value)
    } else {
      this.#kinds.add(shape.kind === 'tagged' ? 'object' : shape.kind)
      if (isCertain && shape.kind === 'string') this.#pattern ??= patternOf(shape.constraints)
      if (isCertain && shape.kind === 'array' && !shape.prefix.length) this.#items = shape.items
    }
  }

  #follow(id: ModelId, isCertain: boolean): void {
    if (this.#followed.has(`${isCertain} ${id}`)) return
    this.#followed.add(`${isCertain} ${id}`)
    const { inputs, view } = this.#writer
    if (this.#followed.size > MAX_FOLLOWED) this.#kinds.add('unknown')
    else this.#visit(createContext(inputs, view, 'text').shapeOf([inputs.schema(id)]), isCertain)
  }
}

/** Prints the guard of one of these members. Nothing is worked out for a union that converts nothing. */
export function guardsOf(members: Shape[], writer: SectionWriter): (member: Shape) => string {
  let guards: Map<Shape, Guard> | undefined
  return (member) => {
    guards ??= new Map(members.map((shape) => [shape, new Guard(shape, writer)]))
    const guard = guards.get(member) as Guard
    if (members.length <= MAX_COMPARED)
      for (const other of guards.values()) if (other !== guard) guard.exclude(other)
    return record(guard.entries())
  }
}

/** `names` are the tag's on the wire and in code. */
export function tagGuard(names: string[], rule: 'values' | 'except', tags: Json[]): string {
  return record([`keys: ${list([keyGuard(names, [`${rule}: ${literal(tags)}`])])}`])
}

function keyGuard(names: string[], entries: string[]): string {
  return record([`names: ${literal([...new Set(names)])}`, ...entries])
}

function patternOf(constraints: Schema[]): RegExp | undefined {
  const patterns = constraints.map(
    ({ uncheckedFormat = '', format = uncheckedFormat, pattern }) =>
      PATTERNS.get(format) ?? (pattern === undefined ? undefined : compilePattern(pattern)),
  )
  return patterns.find((pattern) => pattern !== undefined)
}

function constantsOf(shape: Shape): Json[] | undefined {
  return shape.kind === 'literals' && shape.values.every((value) => typeof value !== 'object')
    ? shape.values
    : undefined
}
