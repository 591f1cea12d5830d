import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Place } from '../../diagnostics/place.ts'
import { isUrl } from '../ids.ts'
import type { Parsed } from '../parse/parse.ts'
import type { SourceFile } from '../session.ts'
import type { Node } from '../types.ts'
import { memberOf } from '../values.ts'
import { absoluteUri, findResources, type Resource, selfOf, usesDraft4Ids } from './resources.ts'

export type Contents = Pick<Parsed, 'value' | 'hasIdentifiers'>

/** A path that leads only downwards, and has one spelling. */
const plainPath = /^(?:\.\/)?(?:[\w-]+\/)*[\w-][\w.-]*$/

const known = new WeakMap<Contents, Document>()

/**
 * The same object while a file is as it was, so that its nodes need no comparing and its references no new search.
 * That saves 5% of an edit of GitHub's description as a file per schema.
 */
export function documentOf(file: SourceFile, contents: Contents, rootFolder: string): Document {
  const before = known.get(contents)
  if (before?.id === file.id && before.location === file.location) return before
  const document = new Document(file, contents, rootFolder)
  known.set(contents, document)
  return document
}

/** A parsed file, and what can be told of its references without looking at another. */
export class Document {
  readonly id: string
  readonly location: string
  readonly isRemote: boolean
  readonly root: Node
  /** The whole file, and each schema in it that has an `$id`, by their values. */
  readonly resources: ReadonlyMap<unknown, Resource>
  readonly #whole: Resource
  readonly #neighbours = new Map<string, string | null>()
  readonly #folder: string

  constructor({ id, location }: SourceFile, parsed: Contents, rootFolder: string) {
    this.id = id
    this.location = location
    this.isRemote = isUrl(id)
    this.root = { value: parsed.value, at: new Place(id) }
    this.#folder = rootFolder
    this.#whole = { node: this.root }
    const self = selfOf(parsed.value)
    const uri = self && absoluteUri(self, this.uri)
    if (uri) this.#whole.uri = uri
    this.resources =
      parsed.hasIdentifiers || usesDraft4Ids(parsed.value)
        ? findResources(this.#whole, this.uri)
        : new Map([[parsed.value, this.#whole]])
  }

  /** Where it was read from. A local one is absolute, so it must stay out of messages. */
  get uri(): string {
    return this.isRemote ? this.location : pathToFileURL(resolve(this.#folder, this.id)).href
  }

  /** The id of the file that a plain path such as `./Pet.json` names. */
  neighbour(path: string): string | null {
    let id = this.#neighbours.get(path)
    if (id === undefined) {
      const isPlain = plainPath.test(path) && !this.isRemote && !this.id.startsWith('..')
      id = isPlain ? this.id.slice(0, this.id.lastIndexOf('/') + 1) + path.replace('./', '') : null
      this.#neighbours.set(path, id)
    }
    return id
  }

  /** The innermost resource around a place, or without one the whole file. */
  resourceAt(place?: Place): Resource {
    let resource = this.#whole
    if (!place || this.resources.size === 1) return resource
    let { value } = this.root
    for (const key of place.path) {
      value = memberOf(value, key)
      resource = this.resources.get(value) ?? resource
    }
    return resource
  }
}
