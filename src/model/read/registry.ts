import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Documents, Node } from '../../source/types.ts'
import type { Model } from '../api.ts'
import { fileWords, ownName } from '../place-names.ts'
import type { ModelId } from '../schema.ts'
import { isObjectNode } from './raw.ts'

export interface Declaration {
  name: string
  node: Node
}

/** A model that has an id, but whose schema is not read yet. */
export interface PendingModel extends Omit<Model, 'schema'> {
  node: Node
  /** The references that were followed to `node`, whose documentation wins over its own. */
  aliases: Node[]
}

const CONTAINERS = new Set(['schemas', 'definitions', '$defs'])
const STRUCTURAL =
  /^(?:components|schemas?|definitions|\$defs|properties|paths|responses|content|\w+\/[\w.+*-]*json)$/
const ALIAS_KEYS = /^(?:\$ref|title|summary|description|deprecated|examples?|x-(?!nullable).*)$/

/** Gives each declared or referenced schema one id, however it is reached. */
export class ModelRegistry {
  /** Grows while it is read, so that chains of references need no recursion. */
  readonly pending: PendingModel[] = []
  readonly #documents: Documents
  readonly #byPlace = new Map<string, ModelId>()
  readonly #byNode = new Map<Node, ModelId>()
  readonly #byName = new Map<string, ModelId>()

  constructor(documents: Documents) {
    this.#documents = documents
  }

  declare(declarations: readonly Declaration[]): void {
    const wordsByFile = new Map<string, string[]>()
    const declared = declarations.map(({ name, node }): PendingModel => {
      const id = node.at.id
      this.#byPlace.set(id, id)
      if (!this.#byName.has(name)) this.#byName.set(name, id)
      const qualifiers = wordsByFile.get(node.at.file) ?? fileWords(node.at)
      wordsByFile.set(node.at.file, qualifiers)
      return { id, name, qualifiers, origin: 'declared', node, aliases: [] }
    })
    // If several declarations refer to one schema, it belongs to its namesake.
    for (const model of declared) this.#adopt(model, (at) => sameLetters(ownName(at), model.name))
    for (const model of declared) this.#adopt(model, () => true)
    for (const model of declared) this.pending.push(model)
  }

  declared(name: string): ModelId | undefined {
    return this.#byName.get(name)
  }

  /** The model that a reference leads to. */
  resolve(ref: string, from: Place, report?: Report): ModelId | undefined {
    const node = this.#documents.resolve(ref, from, report)
    if (!node) return undefined
    let id = this.#byNode.get(node)
    if (id === undefined) {
      id = this.#byPlace.get(node.at.id) ?? this.#add(node)
      this.#byNode.set(node, id)
    }
    return id
  }

  /** `Pet: { $ref: pet.yaml }` declares one model, not a model and its alias. */
  #adopt(model: PendingModel, accepts: (target: Place) => boolean): void {
    for (let { node } = model; isObjectNode(node); node = model.node) {
      const { $ref } = node.value
      if (typeof $ref !== 'string' || !Object.keys(node.value).every((key) => ALIAS_KEYS.test(key))) return
      const target = this.#documents.resolve($ref, node.at.child('$ref'))
      if (!target) return
      const { id } = target.at
      if (this.#byPlace.has(id) || !accepts(target.at)) return
      this.#byPlace.set(id, model.id)
      this.#byNode.set(target, model.id)
      model.aliases.push(node)
      model.node = target
    }
  }

  #add(node: Node): ModelId {
    const { id, path } = node.at
    const isNamed = path.length < 2 || CONTAINERS.has(path.at(-2) ?? '')
    const words = path.filter((key) => !STRUCTURAL.test(key))
    this.#byPlace.set(id, id)
    this.pending.push({
      id,
      name: isNamed ? ownName(node.at) : nestedName(node.at, words),
      qualifiers: [...(isNamed ? words.slice(0, -1).reverse() : []), ...fileWords(node.at)],
      origin: isNamed ? 'referenced' : 'nested',
      node,
      aliases: [],
    })
    return id
  }
}

function nestedName(at: Place, words: string[]): string {
  // Below a keyword at a file's top, only the file says what this is a part of.
  const isBelowKeyword = /^(?:properties|items|allOf|anyOf|oneOf)$/.test(at.path[0] ?? '')
  return (isBelowKeyword ? [fileWords(at)[0], ...words] : words).join(' ')
}

function sameLetters(a: string, b: string): boolean {
  const letters = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase()
  return a === b || letters(a) === letters(b)
}
