import type { ScalarEvent } from 'js-yaml'
import type { Failure } from '../failure.ts'
import { limits } from '../limits.ts'
import { positionIn, Refusal, tooDeep } from './flaw.ts'
import { jsYaml } from './libraries.ts'
import { kinds, plainStyle, readEvents, syntaxError, type YamlEvent } from './yaml-events.ts'

/** How much has been read up to some event, with every alias written out. */
interface Tally {
  values: number
  characters: number
}

interface Anchor extends Tally {
  node: number
  isOpen: boolean
}

/** The structure of a YAML text. A node is the index of its first event. */
export class YamlTree {
  /** The root of each document that is not empty. */
  readonly roots: number[] = []
  readonly source: string
  readonly isMended: boolean
  readonly #events: YamlEvent[]
  /** For each node, the one after it. */
  readonly #next: Int32Array
  readonly #targets = new Map<number, number>()
  readonly #scalarValue = jsYaml().getScalarValue

  constructor(source: string) {
    this.source = source
    const { events, isMended } = readEvents(source)
    this.#events = events
    this.isMended = isMended
    this.#next = new Int32Array(this.#events.length)
    this.#link()
  }

  get hasAliases(): boolean {
    return this.#targets.size > 0
  }

  event(node: number): YamlEvent {
    return this.#events[node] as YamlEvent
  }

  /** What an alias stands for. Any other node stands for itself. */
  target(node: number): number {
    return this.event(node).type === kinds.alias ? (this.#targets.get(node) as number) : node
  }

  /** The value that belongs to a key. */
  valueOf(key: number): number {
    return this.#next[key] as number
  }

  text(scalar: number): string {
    return this.#scalarValue(this.source, this.event(scalar) as ScalarEvent)
  }

  tag(node: number): string | undefined {
    const { tagStart = -1, tagEnd } = this.event(node)
    return tagStart === -1 ? undefined : this.source.slice(tagStart, tagEnd)
  }

  /** Where a node starts in the source, or -1 for a value that is left out. */
  offset(node: number): number {
    const { type, start, valueStart, anchorStart = 0, style } = this.event(node)
    if (start !== undefined) return start
    if (type === kinds.alias) return anchorStart - 1
    const isQuoted = style === 2 || style === 3
    return (valueStart ?? -1) - (isQuoted ? 1 : 0)
  }

  items(sequence: number): number[] {
    const items: number[] = []
    const end = this.valueOf(sequence) - 1
    for (let item = sequence + 1; item < end; item = this.valueOf(item)) items.push(item)
    return items
  }

  /** A mapping's keys by their text, so that `1.10` stays `1.10`, with merge keys applied. */
  keys(mapping: number, onDuplicate?: (name: string) => void, depth = 0): Map<string, number> {
    if (depth > limits.nesting) throw this.refusal(mapping, tooDeep)
    const keys = new Map<string, number>()
    let merged: Set<string> | undefined
    const end = this.valueOf(mapping) - 1
    for (let key = mapping + 1; key < end; key = this.valueOf(this.valueOf(key))) {
      const name = this.#name(key)
      if (name === '<<' && this.event(key).style === plainStyle) {
        for (const source of this.#merged(key)) {
          for (const [other, node] of this.keys(source, undefined, depth + 1)) {
            if (keys.has(other)) continue
            keys.set(other, node)
            merged = (merged ?? new Set()).add(other)
          }
        }
        continue
      }
      if (keys.has(name) && !merged?.delete(name)) onDuplicate?.(name)
      keys.set(name, key)
    }
    return keys
  }

  refusal(node: number, failure: Failure): Refusal {
    return new Refusal(failure, positionIn(this.source, Math.max(0, this.offset(node))))
  }

  #name(key: number): string {
    const scalar = this.target(key)
    if (this.event(scalar).type === kinds.scalar) return this.text(scalar)
    const hint = 'Put quotes round a text that starts with { or [, such as a {{placeholder}}.'
    throw syntaxError(this.source, this.offset(key), 'a key must be text, not a list or a mapping', hint)
  }

  #merged(key: number): number[] {
    const value = this.target(this.valueOf(key))
    const isList = this.event(value).type === kinds.sequence
    const sources = isList ? this.items(value).map((item) => this.target(item)) : [value]
    if (sources.every((source) => this.event(source).type === kinds.mapping)) return sources
    const hint = 'Write "<<: *name", where &name marks a mapping.'
    throw syntaxError(this.source, this.offset(key), 'only mappings can be merged', hint)
  }

  /** Finds each node's end and each alias's anchor, and measures what the aliases repeat before it is built. */
  #link(): void {
    const open: number[] = []
    const anchors = new Map<string, Anchor>()
    const openAnchors = new Map<number, Anchor>()
    const repeated: Tally = { values: 0, characters: 0 }
    let [values, characters] = [0, 0]

    for (let node = 0; node < this.#events.length; node++) {
      const event = this.event(node)
      const { type, anchorStart = -1 } = event
      const name = anchorStart === -1 ? undefined : this.source.slice(anchorStart, event.anchorEnd)
      this.#next[node] = node + 1
      if (open.length === 1 && type !== kinds.end && !this.#isEmpty(node)) this.roots.push(node)

      if (type === kinds.alias) {
        const anchor = this.#follow(node, name as string, anchors, repeated)
        values += anchor.values
        characters += anchor.characters
        continue
      }
      if (name !== undefined) {
        const anchor = { node, values, characters, isOpen: true }
        anchors.set(name, anchor)
        openAnchors.set(node, anchor)
      }
      if (type !== kinds.end) values++
      if (type === kinds.scalar) {
        characters += (event as ScalarEvent).valueEnd - (event as ScalarEvent).valueStart
      } else if (type !== kinds.end) {
        open.push(node)
        continue
      }
      const closed = type === kinds.end ? (open.pop() as number) : node
      this.#next[closed] = node + 1
      const anchor = openAnchors.size > 0 && openAnchors.get(closed)
      if (anchor) {
        // From here on it holds its own size, not the tally at its start.
        Object.assign(anchor, {
          values: values - anchor.values,
          characters: characters - anchor.characters,
          isOpen: false,
        })
        openAnchors.delete(closed)
      }
    }
  }

  #isEmpty(node: number): boolean {
    return this.event(node).type === kinds.scalar && this.text(node) === ''
  }

  #follow(alias: number, name: string, anchors: Map<string, Anchor>, repeated: Tally): Anchor {
    const anchor = anchors.get(name)
    if (!anchor) {
      const hint = `Define &${name} above this line, or put quotes round a text that starts with *.`
      throw syntaxError(this.source, this.offset(alias), `the alias *${name} has no anchor`, hint)
    }
    if (anchor.isOpen) {
      const message = `The alias *${name} is inside its own anchor, so its value never ends.`
      throw this.refusal(alias, { code: 'alias-cycle', message, hint: 'Use $ref for a recursive schema.' })
    }
    repeated.values += anchor.values
    repeated.characters += anchor.characters
    if (repeated.values > limits.aliasValues || repeated.characters > limits.aliasCharacters) {
      const most = `${limits.aliasValues / 1e6} million values or ${limits.aliasCharacters / 2 ** 20} MB of text`
      const message = `The aliases of this file repeat more than ${most}.`
      throw this.refusal(alias, { code: 'limit-exceeded', message, hint: 'Use $ref, which repeats nothing.' })
    }
    this.#targets.set(alias, anchor.node)
    return anchor
  }
}
