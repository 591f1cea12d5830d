import type { Place } from '../diagnostics/place.ts'
import { limits } from './limits.ts'
import type { Documents, Node } from './types.ts'
import { isObject } from './values.ts'

/** What a value is, as far as that decides whether a `$ref` in it is a reference. */
type Kind = 'object' | 'objects' | 'parameter' | 'parameters' | 'schema' | 'schemas' | 'data'

function table(kinds: Partial<Record<Kind, string>>): Map<string, Kind> {
  return new Map(
    Object.entries(kinds).flatMap(([kind, keys]) => keys.split(' ').map((key) => [key, kind as Kind])),
  )
}

/** Path items count as parameters: a path's template is checked against both, so both are always written out. */
const objectFields = table({
  schema: 'schema itemSchema',
  schemas: 'schemas definitions',
  parameters: 'parameters paths',
  objects:
    'additionalOperations callbacks content encoding examples headers links mediaTypes pathItems requestBodies responses securityDefinitions securitySchemes variables webhooks',
  data: 'dataValue default enum example scopes security value',
})
const schemaFields = table({
  schema:
    'additionalItems additionalProperties contains contentSchema else if items not propertyNames then unevaluatedItems unevaluatedProperties',
  schemas: '$defs allOf anyOf definitions dependentSchemas oneOf patternProperties prefixItems properties',
})
const members: Partial<Record<Kind, Kind>> = { objects: 'object', parameters: 'parameter', schemas: 'schema' }

/** Every reference that stays one leads here, since it has been followed already. */
const placeholder = 'x-followed'

/** A description as one self-contained copy, which a validator may change. */
export class Bundle {
  readonly root: Record<string, unknown>
  readonly #documents: Documents
  readonly #entry: Node
  readonly #isSwagger: boolean
  readonly #places = new Map<unknown, Place>()
  /** What is in the copy once, and what is being copied. */
  readonly #included = new Set<Node>()
  readonly #open = new Set<Node>()
  readonly #schemas: Node[] = []

  constructor(documents: Documents, entry: Node) {
    this.#documents = documents
    this.#entry = entry
    this.#isSwagger = isObject(entry.value) && entry.value.swagger !== undefined
    this.root = this.#copy(entry, 'object') as Record<string, unknown>
    this.root[placeholder] = {}
    // The schemas of other files stand side by side, however long the chain that leads to them.
    for (const [index, schema] of this.#schemas.entries()) {
      const copy = this.#placed(this.#copy(schema, 'schema'), schema.at)
      const home = this.#isSwagger
        ? section(this.root, 'definitions')
        : section(section(this.root, 'components'), 'schemas')
      home[`${placeholder}-${index}`] = copy
    }
  }

  /** Where a value of the copy was written, and the value. */
  find(path: readonly string[]): Node {
    let node: Node = { value: this.root, at: this.#entry.at }
    for (const key of path) {
      const value = (node.value as Record<string, unknown> | undefined)?.[key]
      node = { value, at: this.#places.get(value) ?? node.at.child(key) }
    }
    return node
  }

  #copy({ value, at }: Node, kind: Kind): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) {
      return value.map((item, index) =>
        this.#copy({ value: item, at: at.child(index) }, members[kind] ?? kind),
      )
    }
    const copy = Object.fromEntries(
      Object.entries(value).map(([key, member]) => [
        key,
        this.#copy({ value: member, at: at.child(key) }, this.#kindOf(kind, key)),
      ]),
    )
    if (typeof copy.$ref !== 'string' || kind === 'data' || members[kind]) return copy
    const target = this.#documents.resolve(copy.$ref, at.child('$ref'))
    return (target && this.#follow(target, kind)) ?? { ...copy, $ref: `#/${placeholder}` }
  }

  #kindOf(parent: Kind, key: string): Kind {
    if (parent === 'data' || (parent === 'parameters' && key.startsWith('x-'))) return 'data'
    if (parent === 'schema') return schemaFields.get(key) ?? 'data'
    const isData = key.startsWith('x-') || (this.#isSwagger && key === 'examples')
    return members[parent] ?? (isData ? 'data' : (objectFields.get(key) ?? 'object'))
  }

  /** Gives what takes the place of a reference, if anything does. */
  #follow(target: Node, kind: Kind): unknown {
    if (this.#open.has(target) || this.#open.size > limits.nesting / 10) return undefined
    if (kind !== 'parameter' && (target.at.file === this.#entry.at.file || this.#included.has(target)))
      return undefined
    this.#included.add(target)
    if (kind === 'schema') {
      // A schema that is no object has no identity by which its place could be found.
      if (isObject(target.value)) this.#schemas.push(target)
      return undefined
    }
    this.#open.add(target)
    const copy = this.#copy(target, kind)
    this.#open.delete(target)
    return this.#placed(copy, target.at)
  }

  #placed(copy: unknown, at: Place): unknown {
    if (typeof copy === 'object' && copy !== null && !this.#places.has(copy)) this.#places.set(copy, at)
    return copy
  }
}

/** The object under `key`, made if there is none. Anything else there is left for the validator to report. */
function section(parent: Record<string, unknown>, key: string): Record<string, unknown> {
  if (parent[key] === undefined) parent[key] = {}
  return isObject(parent[key]) ? parent[key] : {}
}
