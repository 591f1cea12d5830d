import type { Model } from '../../model/api.ts'
import type { Discriminator, JsonType, ModelId, Schema } from '../../model/schema.ts'
import { components } from '../../model/traverse/graph.ts'
import { inPlaceRefs } from '../../model/traverse/walk.ts'
import { inheritable, mergeKeywords, mergeTypes, ownKeywords, soleType, typesOfValues } from './keywords.ts'
import type { ClassOptions, Keywords, NamedSchema, Step } from './types.ts'

export interface FlatProperty {
  rename?: string
  source: NamedSchema
}

export interface Choice {
  keyword: 'oneOf' | 'anyOf'
  members: NamedSchema[]
}

/**
 * A schema with its `$ref` and its `allOf` merged in: `Dog: { allOf: [Pet, …] }` with the properties of `Pet`.
 */
export interface FlatSchema {
  /**
   * The schema that defines the type: `Pet` for `{ $ref: Pet }`, and `source` itself for an object or an heir.
   */
  definition: NamedSchema
  /** The part that it has its type from, if it adds no structure: `Pet`, for `{ allOf: [Pet], description }`. */
  through?: FlatSchema
  source: NamedSchema
  types?: JsonType[]
  nullable: boolean
  keywords: Keywords
  properties: ReadonlyMap<string, FlatProperty>
  required: ReadonlySet<string>
  item?: NamedSchema
  /** The values of further properties, from `additionalProperties` and `patternProperties`. */
  additional?: NamedSchema
  choice?: Choice
  discriminator?: Discriminator
  /** The models whose properties it has taken in, however indirectly. */
  bases: ReadonlySet<Model>
}

const NOTHING: ReadonlySet<never> = new Set()
const NO_PROPERTIES: ReadonlyMap<string, FlatProperty> = new Map()

/** Its `type`, or else what its keywords imply: `object` if it has properties. */
export function typesOf({
  types,
  keywords,
  properties,
  item,
  additional,
}: FlatSchema): JsonType[] | undefined {
  if (types) return types
  if (keywords.enum) return typesOfValues(keywords.enum)
  if (properties.size || additional) return ['object']
  return item && ['array']
}

function hasStructure({ properties, item, additional, choice, keywords }: FlatSchema): boolean {
  return properties.size > 0 || (item ?? additional ?? choice ?? keywords.enum) !== undefined
}

function isOnlyNull(flat: FlatSchema): boolean {
  const types = typesOf(flat)
  return types?.length === 1 && types[0] === 'null'
}

/** Flattens each schema once, so that shared bases cost nothing more. */
export class Flattener {
  readonly #models: ReadonlyMap<ModelId, Model>
  readonly #options: ClassOptions
  readonly #flats = new Map<Schema, FlatSchema>()
  readonly #ofModels = new Map<ModelId, FlatSchema>()
  /** The results of `#join`, by the later schema and then the earlier. */
  readonly #joined = new Map<Schema, Map<Schema, NamedSchema>>()
  /** The two halves of a joined property keep the names of where they are written. */
  readonly #halves = new Map<Schema, NamedSchema>()

  constructor(models: ReadonlyMap<ModelId, Model>, options: ClassOptions) {
    this.#models = models
    this.#options = options
    const edgesOf = (id: ModelId): ModelId[] => {
      const model = models.get(id)
      return model ? inPlaceRefs(model.schema) : []
    }
    // Bases come first, since a chain of them can be longer than the stack.
    for (const id of components(models.keys(), edgesOf).flat()) {
      const model = models.get(id)
      if (!model) continue
      const name = options.nameModel?.(model) ?? model.rename ?? model.name
      this.#ofModels.set(id, this.#flatten({ schema: model.schema, name, model }))
    }
  }

  ofModel(id: ModelId): FlatSchema | undefined {
    return this.#ofModels.get(id)
  }

  of(source: NamedSchema): FlatSchema {
    if (source.model) return this.#ofModels.get(source.model.id) as FlatSchema
    let flat = this.#flats.get(source.schema)
    if (!flat) {
      flat = this.#flatten(source)
      this.#flats.set(source.schema, flat)
    }
    return flat
  }

  /** The models that have taken in the fields of `base`. An inline one has no name that a tag could be. */
  extending(base: Model): Model[] {
    return [...this.#models.values()].filter(
      ({ id, origin }) => origin !== 'inline' && this.#ofModels.get(id)?.bases.has(base),
    )
  }

  #inner(parent: NamedSchema, schema: Schema, step: Step): NamedSchema {
    return this.#halves.get(schema) ?? { schema, name: this.#options.nameInline(parent.name, step) }
  }

  #flatten(source: NamedSchema): FlatSchema {
    const { ref, allOf = [] } = source.schema
    const own = this.#own(source)
    const parts = allOf.map((member, index) => this.of(this.#inner(source, member, { kind: 'allOf', index })))
    const target = ref === undefined ? undefined : this.#ofModels.get(ref)
    if (target) parts.unshift(target)
    this.#addChoice(own, parts)
    return parts.length ? this.#merge(own, parts) : own
  }

  #own(source: NamedSchema): FlatSchema {
    const { schema } = source
    const flat: FlatSchema = {
      source,
      definition: source,
      types: schema.types && (this.#options.countedTypes?.(schema.types) ?? schema.types),
      nullable: allowsNull(schema),
      keywords: ownKeywords(schema),
      properties: NO_PROPERTIES,
      required: schema.required ? new Set(schema.required) : NOTHING,
      discriminator: schema.discriminator,
      bases: NOTHING,
    }
    if (schema.properties?.length) {
      const entries = schema.properties.map(({ name, rename, schema: inner }): [string, FlatProperty] => [
        name,
        { rename, source: this.#inner(source, inner, { kind: 'property', name: rename ?? name }) },
      ])
      flat.properties = new Map(entries)
    }
    const item = anyOf(schema, [...(schema.prefixItems ?? []), schema.items])
    if (item) flat.item = this.#inner(source, item, { kind: 'item' })
    const patterns = schema.patternProperties?.map((property) => property.schema) ?? []
    const additional = anyOf(schema, [...patterns, schema.additionalProperties])
    if (additional) flat.additional = this.#inner(source, additional, { kind: 'value' })
    return flat
  }

  /**
   * Reads `oneOf` or `anyOf`. Not each is a union: `[Pet, null]` is a nullable `Pet`, and two strings are a
   * string.
   */
  #addChoice(own: FlatSchema, parts: FlatSchema[]): void {
    const keyword = own.source.schema.oneOf ? 'oneOf' : 'anyOf'
    const written = own.source.schema[keyword]
    if (!written) return
    const all = written.map((member, index) =>
      this.of(this.#inner(own.source, member, { kind: keyword, index })),
    )
    const members = all.filter((member) => !isOnlyNull(member))
    if (members.length < all.length || members.some(({ nullable }) => nullable)) own.nullable = true

    if (!this.#options.keepsChoice?.(written)) {
      if (members.every((member) => !typesOf(member) && !member.choice)) return
      if (members.length === 1 && !own.discriminator) return void parts.push(...members)
      if (own.properties.size && members.every((member) => !hasStructure(member))) return
      const isPlain = members.every(
        (member) => typesOf(member) && !member.choice && !member.keywords.mappedType,
      )
      const type = isPlain ? soleType(members.flatMap((member) => typesOf(member) ?? [])) : undefined
      if (type && type !== 'object' && type !== 'array') {
        own.types = [type]
        own.keywords = { ...sharedKeywords(members), ...own.keywords }
        return
      }
    }
    own.choice = { keyword, members: members.map((member) => member.source) }
  }

  #merge(own: FlatSchema, parts: FlatSchema[]): FlatSchema {
    const structured = parts.filter(hasStructure)
    const typed = structured.length ? structured : parts.filter(({ types }) => types)
    const candidates = typed.length ? typed : parts.slice(0, 1)
    const through = candidates.length === 1 && !hasStructure(own) ? candidates[0] : undefined
    const flat: FlatSchema = { ...own, through, types: undefined, keywords: {} }

    for (const part of parts) {
      const isBase = part !== through && (part.properties.size > 0 || part.choice !== undefined)
      flat.keywords = mergeKeywords(flat.keywords, isBase ? inheritable(part.keywords) : part.keywords)
      flat.types = mergeTypes(flat.types, part.types)
      flat.properties = this.#mergeProperties(flat.properties, part.properties)
      flat.required = union(flat.required, part.required)
      flat.bases = union(flat.bases, part.bases)
      if (part.source.model && part.properties.size)
        flat.bases = union(flat.bases, new Set([part.source.model]))
      flat.item = own.item ?? part.item ?? flat.item
      flat.additional = own.additional ?? part.additional ?? flat.additional
      if (!flat.choice && part.choice) {
        flat.choice = part.choice
        flat.discriminator ??= part.discriminator
      }
      if (!part.source.model && part.source.schema.discriminator) flat.discriminator ??= part.discriminator
    }
    flat.keywords = mergeKeywords(flat.keywords, own.keywords)
    flat.types = mergeTypes(flat.types, own.types)
    flat.nullable ||= !own.types && candidates.every(({ nullable }) => nullable)
    if (through && !(this.#options.isOwnType ?? isOwnType)(own.source, through.definition)) {
      flat.definition = through.definition
    }
    return flat
  }

  #mergeProperties(
    earlier: FlatSchema['properties'],
    later: FlatSchema['properties'],
  ): FlatSchema['properties'] {
    if (!earlier.size || !later.size) return earlier.size ? earlier : later
    const merged = new Map(earlier)
    for (const [name, property] of later) {
      const first = merged.get(name)
      if (!first || first.source.schema === property.source.schema) merged.set(name, first ?? property)
      else
        merged.set(name, {
          rename: property.rename ?? first.rename,
          source: this.#join(first.source, property.source),
        })
    }
    return merged
  }

  /**
   * A property that a base and its heir both declare. A later `{ maxLength: 5 }` narrows the earlier schema, but
   * a later `$ref` or choice replaces it: joining those too could make a class for every subset of the models.
   */
  #join(earlier: NamedSchema, later: NamedSchema): NamedSchema {
    const { ref, allOf, oneOf, anyOf, at } = later.schema
    if (ref !== undefined || (allOf ?? oneOf ?? anyOf) || this.#options.replacesProperty?.(later.schema))
      return later
    const known = this.#joined.get(later.schema) ?? new Map<Schema, NamedSchema>()
    this.#joined.set(later.schema, known)
    this.#halves.set(earlier.schema, earlier).set(later.schema, later)
    const source = known.get(earlier.schema) ?? {
      name: later.name,
      schema: { at, description: later.schema.description, allOf: [earlier.schema, later.schema] },
    }
    known.set(earlier.schema, source)
    return source
  }
}

function allowsNull({ nullable, types, enum: values }: Schema): boolean {
  if (nullable) return true
  return types ? types.includes('null') && values?.includes(null) !== false : values?.includes(null) === true
}

function isOwnType(source: NamedSchema, part: NamedSchema): boolean {
  return source.model ? source.schema.ref === undefined : !part.model
}

/** One schema for the values of all these, such as a tuple's items. A `false` schema has none. */
function anyOf({ at }: Schema, schemas: (Schema | undefined)[]): Schema | undefined {
  const possible = schemas.filter((schema): schema is Schema => !!schema && schema.types?.length !== 0)
  return possible.length > 1 ? { at, anyOf: possible } : possible[0]
}

function union<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  if (!a.size || !b.size) return a.size ? a : b
  return new Set([...a, ...b])
}

/** What is left of a choice between scalars: the format that all have, and their listed values together. */
function sharedKeywords(members: FlatSchema[]): Keywords {
  const keywords: Keywords = {}
  const formats = new Set(members.map((member) => member.keywords.format))
  const [format] = formats
  if (formats.size === 1 && format !== undefined) keywords.format = format
  if (members.every((member) => member.keywords.enum))
    keywords.enum = members.flatMap(({ keywords }) => keywords.enum ?? [])
  return keywords
}
