import type { Place } from '../../diagnostics/place.ts'
import type { Documents, Node } from '../types.ts'
import { isObject, memberOf } from '../values.ts'

/** What a value is, as far as that decides whether a `$ref` in it is a reference. */
type Kind =
  'object' | 'objects' | 'parameter' | 'parameters' | 'pathItem' | 'paths' | 'schema' | 'schemas' | 'data'

function table(kinds: Partial<Record<Kind, string>>): Map<string, Kind> {
  return new Map(
    Object.entries(kinds).flatMap(([kind, keys]) => keys.split(' ').map((key) => [key, kind as Kind])),
  )
}

const objectFields = table({
  schema: 'schema itemSchema',
  schemas: 'schemas definitions',
  parameters: 'parameters',
  paths: 'paths',
  objects:
    'additionalOperations callbacks content encoding examples headers links mediaTypes pathItems requestBodies responses securityDefinitions securitySchemes variables webhooks',
  data: 'dataValue default enum example scopes security value',
})
const schemaFields = table({
  schema:
    'additionalItems additionalProperties contains contentSchema else if items not propertyNames then unevaluatedItems unevaluatedProperties',
  schemas: '$defs allOf anyOf definitions dependentSchemas oneOf patternProperties prefixItems properties',
})
const members: Partial<Record<Kind, Kind>> = {
  objects: 'object',
  parameters: 'parameter',
  paths: 'pathItem',
  schemas: 'schema',
}

/** Every reference that stays one leads here, since it has been followed already. */
const placeholder = 'x-followed'

/** Of references that are written out inside each other. */
const longestChain = 32
/** The validator needs much stack for each level, so deeper schemas are checked on their own. */
const deepestSchema = 50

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
    this.#spellVersions()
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
      const value = memberOf(node.value, key)
      node = { value, at: this.#places.get(value) ?? node.at.child(key) }
    }
    return node
  }

  /** Unquoted in YAML, a version is a number. */
  #spellVersions(): void {
    for (const [holder, key] of [
      [[], 'openapi'],
      [[], 'swagger'],
      [['info'], 'version'],
    ] as const) {
      const { value, at } = this.find(holder)
      if (isObject(value) && typeof value[key] === 'number')
        value[key] = this.#documents.spelling(at.child(key)) ?? value[key]
    }
  }

  #copy({ value, at }: Node, kind: Kind, depth = 0): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (kind === 'schema' && depth > deepestSchema && isObject(value)) {
      this.#schemas.push({ value, at })
      return { $ref: `#/${placeholder}` }
    }
    if (Array.isArray(value)) {
      return value.map((item, index) =>
        this.#copy({ value: item, at: at.child(index) }, members[kind] ?? kind, depth + 1),
      )
    }
    const copy = Object.fromEntries(
      Object.entries(value).map(([key, member]) => [
        key,
        this.#copy({ value: member, at: at.child(key) }, this.#kindOf(kind, key), depth + 1),
      ]),
    )
    if (typeof copy.$ref !== 'string' || kind === 'data' || members[kind]) return copy
    const target = this.#documents.resolve(copy.$ref, at.child('$ref'))
    const followed = target && this.#follow(target, kind)
    if (followed === undefined) return { ...copy, $ref: `#/${placeholder}` }
    if (kind !== 'pathItem' || !isObject(followed)) return followed
    // Only a path item is joined with the fields beside its reference.
    const { $ref, ...siblings } = copy
    for (const [key, sibling] of Object.entries(siblings))
      followed[key] = this.#placed(sibling, at.child(key))
    return followed
  }

  #kindOf(parent: Kind, key: string): Kind {
    if (parent === 'data' || (parent === 'paths' && key.startsWith('x-'))) return 'data'
    if (parent === 'schema') return schemaFields.get(key) ?? 'data'
    const isData = key.startsWith('x-') || (this.#isSwagger && key === 'examples')
    return members[parent] ?? (isData ? 'data' : (objectFields.get(key) ?? 'object'))
  }

  /** Gives what takes the place of a reference, if anything does. */
  #follow(target: Node, kind: Kind): unknown {
    if (this.#open.has(target) || this.#open.size >= longestChain) return undefined
    const isChecked = target.at.file === this.#entry.at.file || this.#included.has(target)
    if (isChecked && !this.#shapesPath(target, kind)) return undefined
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

  /** A path's template is checked against its parameters, so they are written out wherever they are used. */
  #shapesPath({ value }: Node, kind: Kind): boolean {
    // Whatever else claims to be one could nest, and so multiply without end.
    const contents = [...this.#open].filter((node) => !isBareReference(node.value))
    if (kind === 'pathItem') return contents.length === 0
    return kind === 'parameter' && contents.length <= 1 && isObject(value)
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

function isBareReference(value: unknown): boolean {
  return (
    isObject(value) && '$ref' in value && Object.values(value).every((member) => typeof member === 'string')
  )
}
