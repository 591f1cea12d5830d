import type { Place } from '../../diagnostics/place.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Report } from '../../diagnostics/types.ts'
import { type Failure, isFailure } from '../failure.ts'
import { limits } from '../limits.ts'
import type { Documents, Node } from '../types.ts'
import { memberOf } from '../values.ts'
import { findResource } from './address.ts'
import type { Document } from './document.ts'
import { isMiss, type Library, type Miss, unavailable } from './library.ts'
import { deadEnd, percentDecoded, step } from './pointer.ts'
import type { Resource } from './resources.ts'
import { sharedDefinition } from './shared-definitions.ts'

export interface Roots {
  nodes: Node[]
  isFolder: boolean
  /** Whether every file of the input could be read. */
  isComplete: boolean
}

/** The documents of one pass over a description. */
export class Resolver implements Documents {
  readonly roots: readonly Node[]
  readonly isFolder: boolean
  readonly #isComplete: boolean
  readonly #library: Library
  readonly #report: Report
  readonly #outcomes = new Map<Resource, Map<string, Node | Miss>>()
  /** One node for each object, however it was reached. */
  readonly #nodes = new Map<unknown, Node>()
  #depth = 0

  constructor(library: Library, { nodes, isFolder, isComplete }: Roots, report: Report) {
    this.roots = nodes
    this.isFolder = isFolder
    this.#isComplete = isComplete
    this.#library = library
    this.#report = report
  }

  resolve(ref: string, from: Place, report = this.#report): Node | undefined {
    const outcome = this.#outcome(ref, from)
    if ('at' in outcome) return outcome
    if (isFailure(outcome)) report({ ...outcome, at: from })
    return undefined
  }

  rootOf(file: string): unknown {
    return this.#library.get(file)?.root.value
  }

  spelling(at: Place): string | undefined {
    return this.#library.spelling(at)
  }

  #outcome(ref: string, from: Place): Node | Miss {
    const document = this.#library.get(from.file)
    if (!document) throw new Error(`A reference is followed from ${from.file}, which has not been read.`)
    const resource = document.resourceAt(from)
    let outcomes = this.#outcomes.get(resource)
    if (!outcomes) {
      outcomes = new Map()
      this.#outcomes.set(resource, outcomes)
    }
    let outcome = outcomes.get(ref)
    if (!outcome) {
      // This is what a pointer finds if its way leads through its own reference.
      outcomes.set(ref, endless)
      outcome = this.#unique(this.#find(ref, document, resource))
      outcomes.set(ref, outcome)
    }
    return outcome
  }

  #unique(outcome: Node | Miss): Node | Miss {
    if (isMiss(outcome) || typeof outcome.value !== 'object' || outcome.value === null) return outcome
    const node = this.#nodes.get(outcome.value) ?? outcome
    this.#nodes.set(node.value, node)
    return node
  }

  #find(ref: string, document: Document, around: Resource): Node | Miss {
    const hash = ref.indexOf('#')
    const [address, fragment] = hash === -1 ? [ref, ''] : [ref.slice(0, hash), ref.slice(hash + 1)]
    if (address) {
      const resource = findResource(this.#library, document, around.uri, address)
      return isMiss(resource) ? resource : this.#inside(resource, fragment, ref)
    }
    // Many a schema keeps its $id when it is pasted into a description, and yet refers to the file around it.
    let resource = around
    let outcome = this.#inside(resource, fragment, ref)
    while (isFailure(outcome) && resource.parent) {
      resource = resource.parent
      outcome = this.#inside(resource, fragment, ref)
    }
    return isFailure(outcome) && this.isFolder ? (this.#inFolder(fragment, ref) ?? outcome) : outcome
  }

  #inFolder(fragment: string, ref: string): Node | Miss | undefined {
    const [start, keyword, name, ...rest] = fragment.split('/')
    if (start !== '' || keyword !== 'definitions' || name === undefined) return undefined
    const definition = sharedDefinition(this.roots, name)
    if (!definition) return this.#isComplete ? undefined : unavailable
    return isFailure(definition) ? definition : this.#walk(definition, rest, ref)
  }

  #inside({ node, anchors }: Resource, fragment: string, ref: string): Node | Miss {
    if (fragment === '') return node
    const decoded = percentDecoded(fragment)
    if (!decoded.startsWith('/'))
      return anchors?.get(decoded) ?? noAnchor(ref, decoded, anchors?.keys() ?? [])
    const walk = (pointer: string): Node | Miss => this.#walk(node, pointer.split('/').slice(1), ref)
    const outcome = walk(fragment.startsWith('/') ? fragment : decoded)
    if (!isFailure(outcome)) return outcome
    if (fragment === '/') return node
    // "%2F" is mostly meant as part of a key, though by the standard it separates two.
    const standard = /%2f/i.test(fragment) ? walk(decoded) : outcome
    return isFailure(standard) ? outcome : standard
  }

  #walk(start: Node, segments: string[], ref: string): Node | Miss {
    let node = start
    for (const segment of segments) {
      let next = step(node, segment)
      for (const passed = new Set<Node>(); !next; next = step(node, segment)) {
        const onward = memberOf(node.value, '$ref')
        if (typeof onward !== 'string' || passed.has(node)) return deadEnd(ref, node, segment)
        if (this.#depth >= limits.nesting) return endless
        passed.add(node)
        this.#depth++
        const target = this.#outcome(onward, node.at.child('$ref'))
        this.#depth--
        if (isMiss(target)) return target
        node = target
      }
      node = next
    }
    return node
  }
}

const endless: Failure = {
  code: 'ref-not-found',
  message: `The pointer of this reference passes through itself, or through more than ${limits.nesting} others.`,
  hint: 'Point at the place where the value is written.',
}

function noAnchor(ref: string, name: string, anchors: Iterable<string>): Failure {
  const pointer = `A pointer starts with "#/", as in "#/${name}".`
  return {
    code: 'ref-not-found',
    message: `"${ref}" leads nowhere: there is no $anchor "${name}".`,
    hint: didYouMean(name, anchors) ?? pointer,
  }
}
