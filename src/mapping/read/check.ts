import { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import { spellingKey } from '../../source/parse/yaml.ts'
import { isObject } from '../../source/values.ts'
import type { MappingFile } from '../file.ts'
import type { MappingDocument } from './document.ts'
import { mappingFile } from './keys.ts'
import { outdatedEntry } from './outdated.ts'
import { readScalar, scalarHint } from './scalar.ts'
import type { Dictionary, List, Section, Shape } from './shape.ts'
import { strayKey } from './stray-key.ts'

/** A document with only known keys, in their proper spelling, and only values that fit. */
export class CheckedFile {
  readonly document: MappingDocument
  readonly report: Report
  readonly root: MappingFile
  readonly #places = new Map<object, Map<string, Place>>()

  constructor(document: MappingDocument, report: Report) {
    this.document = document
    this.report = report
    this.root = this.#check(document.value, mappingFile, new Place(document.id)) as MappingFile
  }

  /** Where a member of `root`, or of anything in it, is written. */
  at<Owner extends object>(owner: Owner, key: keyof Owner): Place {
    return this.#places.get(owner)?.get(String(key)) ?? new Place(this.document.id)
  }

  #check(value: unknown, shape: Shape, at: Place): unknown {
    // A key without a value is one whose lines are commented out, or an unset one as Jsome saves it.
    if (value === null) return undefined
    if (shape.kind === 'anything') return value
    if (shape.kind === 'list') return this.#list(value, shape, at)
    const outdated = outdatedEntry(value, shape, at.path.at(-1))
    if (outdated) return void this.report({ ...outdated, at })
    if (shape.kind !== 'scalar') {
      return isObject(value)
        ? this.#members(value, shape, at)
        : this.#refuse(value, at, keysHint(value, shape))
    }
    if (typeof value === 'object') return this.#refuse(value, at, scalarHint(value, shape))
    const written = typeof value === 'string' ? value : this.document.spellings[spellingKey(at.path)]
    return (
      readScalar(value, written ?? String(value), shape) ?? this.#refuse(value, at, scalarHint(value, shape))
    )
  }

  #list(value: unknown, shape: List, at: Place): unknown[] {
    const items: unknown[] = []
    const places = new Map<string, Place>()
    for (const [index, item] of (Array.isArray(value) ? value : [value]).entries()) {
      const place = Array.isArray(value) ? at.child(index) : at
      const checked = this.#check(item, shape.item, place)
      if (checked !== undefined) places.set(String(items.push(checked) - 1), place)
    }
    this.#places.set(items, places)
    return items
  }

  #members(object: Record<string, unknown>, shape: Section | Dictionary, at: Place): object {
    const members = new Map<string, unknown>()
    const places = new Map<string, Place>()
    for (const [written, value] of Object.entries(object)) {
      const place = at.child(written)
      const [key, member] = memberShape(shape, written) ?? []
      if (key === undefined || !member) {
        this.report({ ...strayKey(written, value, shape, at.path), at: place })
        continue
      }
      // A rule counts even if it says nothing: it keeps its model when `defaultInclude` is off.
      const isBareEntry = value === null && shape.kind === 'dictionary' && member.kind === 'section'
      const checked = this.#check(isBareEntry ? {} : value, member, place)
      if (checked === undefined) continue
      if (members.has(key)) {
        const message = `The key "${key}" is repeated in another spelling. Only its last value is used.`
        this.report({ code: 'duplicate-key', message, hint: 'Remove one of them.', at: place })
      }
      members.set(key, checked)
      places.set(key, place)
    }
    const result = Object.fromEntries(members)
    this.#places.set(result, places)
    return result
  }

  #refuse(value: unknown, at: Place, hint: string): undefined {
    const key = at.path.findLast((name) => !/^\d+$/.test(name))
    const message = `${describe(value)} does not fit "${key}", and is ignored.`
    this.report({ code: 'mapping-value-invalid', message, hint, at })
    return undefined
  }
}

function memberShape(shape: Section | Dictionary, written: string): [string, Shape] | undefined {
  if (shape.kind === 'dictionary') {
    return written.startsWith(shape.prefix ?? '') ? [written, shape.value] : undefined
  }
  const lower = written.toLowerCase()
  const known = Object.entries(shape.keys).find(([key]) => key.toLowerCase() === lower)
  return known ?? (shape.others?.pattern.test(written) ? [written, shape.others.shape] : undefined)
}

function keysHint(value: unknown, shape: Section | Dictionary): string {
  if (Array.isArray(value)) return 'Write keys here, without dashes before them.'
  if (shape.kind === 'dictionary') return 'Write keys below it, indented.'
  const [first] = Object.keys(shape.keys)
  if (shape.name.endsWith('Entry')) return `Put a key before the value, such as "${first}: ".`
  return `Write keys below it, indented, such as "${first}".`
}

function describe(value: unknown): string {
  if (typeof value === 'object') return Array.isArray(value) ? 'A list' : 'An object'
  const text = String(value)
  return `The value "${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`
}
