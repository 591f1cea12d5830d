import type { Model } from '../../model/api.ts'
import type { Discriminator, JsonType, ModelId, Schema } from '../../model/schema.ts'
import { components } from '../../model/traverse/graph.ts'
import { inPlaceRefs } from '../../model/traverse/walk.ts'
import { inheritable, mergeFacts, mergeTypes, ownFacts, soleType, typesOfValues } from './facts.ts'
import type { ClassOptions, Facts, Site, Step } from './types.ts'

export interface FlatProperty {
  rename?: string
  site: Site
}

export interface Choice {
  keyword: 'oneOf' | 'anyOf'
  members: Site[]
}

/** A schema with its `$ref` and its `allOf` taken in. */
export interface Flat {
  /** The site that defines the type, which is another if this one only refers to it. */
  definition: Site
  /** The part that it has its type from, if it adds nothing to that. */
  through?: Flat
  site: Site
  types?: JsonType[]
  nullable: boolean
  facts: Facts
  properties: ReadonlyMap<string, FlatProperty>
  required: ReadonlySet<string>
  item?: Site
  additional?: Site
  choice?: Choice
  discriminator?: Discriminator
  bases: ReadonlySet<Model>
}

const NOTHING: ReadonlySet<never> = new Set()
const NO_PROPERTIES: ReadonlyMap<string, FlatProperty> = new Map()

export function typesOf({ types, facts, properties, item, additional }: Flat): JsonType[] | undefined {
  if (types) return types
  if (facts.enum) return typesOfValues(facts.enum)
  if (properties.size || additional) return ['object']
  return item && ['array']
}

function hasStructure({ properties, item, additional, choice, facts }: Flat): boolean {
  return properties.size > 0 || (item ?? additional ?? choice ?? facts.enum) !== undefined
}

function isOnlyNull(flat: Flat): boolean {
  const types = typesOf(flat)
  return types?.length === 1 && types[0] === 'null'
}

/** Flattens each schema once, so that shared bases cost nothing more. */
export class Flattener {
  readonly #models: ReadonlyMap<ModelId, Model>
  readonly #options: ClassOptions
  readonly #flats = new Map<Schema, Flat>()
  readonly #ofModels = new Map<ModelId, Flat>()
  readonly #joined = new Map<Schema, Map<Schema, Site>>()
  /** The two halves of a joined property keep the names of where they are written. */
  readonly #halves = new Map<Schema, Site>()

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

  ofModel(id: ModelId): Flat | undefined {
    return this.#ofModels.get(id)
  }

  of(site: Site): Flat {
    if (site.model) return this.#ofModels.get(site.model.id) as Flat
    let flat = this.#flats.get(site.schema)
    if (!flat) {
      flat = this.#flatten(site)
      this.#flats.set(site.schema, flat)
    }
    return flat
  }

  /** The models that have taken in the fields of `base`. */
  extending(base: Model): Model[] {
    return [...this.#models.values()].filter(({ id }) => this.#ofModels.get(id)?.bases.has(base))
  }

  #inner(parent: Site, schema: Schema, step: Step): Site {
    return this.#halves.get(schema) ?? { schema, name: this.#options.nameInline(parent.name, step) }
  }

  #flatten(site: Site): Flat {
    const { ref, allOf = [] } = site.schema
    const own = this.#own(site)
    const parts = allOf.map((member, index) => this.of(this.#inner(site, member, { kind: 'allOf', index })))
    const target = ref === undefined ? undefined : this.#ofModels.get(ref)
    if (target) parts.unshift(target)
    this.#addChoice(own, parts)
    return parts.length ? this.#merge(own, parts) : own
  }

  #own(site: Site): Flat {
    const { schema } = site
    const flat: Flat = {
      site,
      definition: site,
      types: schema.types && (this.#options.countedTypes?.(schema.types) ?? schema.types),
      nullable: schema.nullable === true || (schema.types ?? schema.enum)?.some(isNull(schema)) === true,
      facts: ownFacts(schema),
      properties: NO_PROPERTIES,
      required: schema.required ? new Set(schema.required) : NOTHING,
      discriminator: schema.discriminator,
      bases: NOTHING,
    }
    if (schema.properties?.length) {
      const entries = schema.properties.map(({ name, rename, schema: inner }): [string, FlatProperty] => [
        name,
        { rename, site: this.#inner(site, inner, { kind: 'property', name: rename ?? name }) },
      ])
      flat.properties = new Map(entries)
    }
    const item = anyOf(schema, [...(schema.prefixItems ?? []), schema.items])
    if (item) flat.item = this.#inner(site, item, { kind: 'item' })
    const patterns = schema.patternProperties?.map((property) => property.schema) ?? []
    const additional = anyOf(schema, [...patterns, schema.additionalProperties])
    if (additional) flat.additional = this.#inner(site, additional, { kind: 'value' })
    return flat
  }

  /** A choice between one type and `null` is that type, and one between scalars of a type is that scalar. */
  #addChoice(own: Flat, parts: Flat[]): void {
    const keyword = own.site.schema.oneOf ? 'oneOf' : 'anyOf'
    const written = own.site.schema[keyword]
    if (!written) return
    const all = written.map((member, index) =>
      this.of(this.#inner(own.site, member, { kind: keyword, index })),
    )
    const members = all.filter((member) => !isOnlyNull(member))
    if (members.length < all.length || members.some(({ nullable }) => nullable)) own.nullable = true

    if (!this.#options.keepsChoice?.(written)) {
      if (members.every((member) => !typesOf(member) && !member.choice)) return
      if (members.length === 1 && !own.discriminator) return void parts.push(...members)
      if (own.properties.size && members.every((member) => !hasStructure(member))) return
      const isPlain = members.every((member) => typesOf(member) && !member.choice && !member.facts.mappedType)
      const type = isPlain ? soleType(members.flatMap((member) => typesOf(member) ?? [])) : undefined
      if (type && type !== 'object' && type !== 'array') {
        own.types = [type]
        own.facts = { ...sharedFacts(members), ...own.facts }
        return
      }
    }
    own.choice = { keyword, members: members.map((member) => member.site) }
  }

  #merge(own: Flat, parts: Flat[]): Flat {
    const structured = parts.filter(hasStructure)
    const typed = structured.length ? structured : parts.filter(({ types }) => types)
    const candidates = typed.length ? typed : parts.slice(0, 1)
    const through = candidates.length === 1 && !hasStructure(own) ? candidates[0] : undefined
    const flat: Flat = { ...own, through, types: undefined, facts: {} }

    for (const part of parts) {
      const isBase = part !== through && (part.properties.size > 0 || part.choice !== undefined)
      flat.facts = mergeFacts(flat.facts, isBase ? inheritable(part.facts) : part.facts)
      flat.types = mergeTypes(flat.types, part.types)
      flat.properties = this.#mergeProperties(flat.properties, part.properties)
      flat.required = union(flat.required, part.required)
      flat.bases = union(flat.bases, part.bases)
      if (part.site.model && part.properties.size) flat.bases = union(flat.bases, new Set([part.site.model]))
      flat.item = own.item ?? part.item ?? flat.item
      flat.additional = own.additional ?? part.additional ?? flat.additional
      if (!flat.choice && part.choice) {
        flat.choice = part.choice
        flat.discriminator ??= part.discriminator
      }
      if (!part.site.model && part.site.schema.discriminator) flat.discriminator ??= part.discriminator
    }
    flat.facts = mergeFacts(flat.facts, own.facts)
    flat.types = mergeTypes(flat.types, own.types)
    flat.nullable ||= !own.types && candidates.every(({ nullable }) => nullable)
    if (through && !(this.#options.isOwnType ?? isOwnType)(own.site, through.definition)) {
      flat.definition = through.definition
    }
    return flat
  }

  #mergeProperties(earlier: Flat['properties'], later: Flat['properties']): Flat['properties'] {
    if (!earlier.size || !later.size) return earlier.size ? earlier : later
    const merged = new Map(earlier)
    for (const [name, property] of later) {
      const first = merged.get(name)
      if (!first || first.site.schema === property.site.schema) merged.set(name, first ?? property)
      else
        merged.set(name, {
          rename: property.rename ?? first.rename,
          site: this.#join(first.site, property.site),
        })
    }
    return merged
  }

  /**
   * The later definition of a property narrows the earlier one, unless it brings a type of its own from elsewhere.
   * Joining those too could make a class for every subset of the models.
   */
  #join(earlier: Site, later: Site): Site {
    const { ref, allOf, oneOf, anyOf, at } = later.schema
    if (ref !== undefined || (allOf ?? oneOf ?? anyOf) || this.#options.replacesProperty?.(later.schema))
      return later
    const known = this.#joined.get(later.schema) ?? new Map<Schema, Site>()
    this.#joined.set(later.schema, known)
    this.#halves.set(earlier.schema, earlier).set(later.schema, later)
    const site = known.get(earlier.schema) ?? {
      name: later.name,
      schema: { at, description: later.schema.description, allOf: [earlier.schema, later.schema] },
    }
    known.set(earlier.schema, site)
    return site
  }
}

function isNull({ types, enum: values }: Schema): (entry: unknown) => boolean {
  return (entry) => (types ? entry === 'null' && values?.includes(null) !== false : entry === null)
}

function isOwnType(site: Site, part: Site): boolean {
  return site.model ? site.schema.ref === undefined : !part.model
}

/** One schema for the values of all that are not `false`. */
function anyOf({ at }: Schema, schemas: (Schema | undefined)[]): Schema | undefined {
  const possible = schemas.filter((schema): schema is Schema => !!schema && schema.types?.length !== 0)
  return possible.length > 1 ? { at, anyOf: possible } : possible[0]
}

function union<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  if (!a.size || !b.size) return a.size ? a : b
  return new Set([...a, ...b])
}

function sharedFacts(members: Flat[]): Facts {
  const facts: Facts = {}
  const formats = new Set(members.map((member) => member.facts.format))
  const [format] = formats
  if (formats.size === 1 && format !== undefined) facts.format = format
  if (members.every((member) => member.facts.enum))
    facts.enum = members.flatMap(({ facts }) => facts.enum ?? [])
  return facts
}
