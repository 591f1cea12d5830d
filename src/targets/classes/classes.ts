import type { Model } from '../../model/api.ts'
import type { Discriminator, ModelId, Schema } from '../../model/schema.ts'
import { soleType } from './facts.ts'
import { type Flat, Flattener, typesOf } from './flatten.ts'
import type {
  ClassOptions,
  Declaration,
  EnumDeclaration,
  Field,
  ObjectDeclaration,
  Shape,
  Site,
  UnionDeclaration,
  Value,
  Variant,
} from './types.ts'

const MAX_NESTED_COLLECTIONS = 32

/** Turns schemas into flat classes, enums and unions. A schema has one declaration, however often it is reached. */
export class Classes {
  readonly #flattener: Flattener
  readonly #declarations = new Map<Schema | Model, Declaration>()
  /** Declarations are filled in turn, since a chain of references can be longer than the stack. */
  readonly #unfilled: (() => void)[] = []

  constructor(models: ReadonlyMap<ModelId, Model>, options: ClassOptions) {
    this.#flattener = new Flattener(models, options)
  }

  /** All that the values asked for so far can reach. */
  get declarations(): Declaration[] {
    return [...this.#declarations.values()]
  }

  ofModel(model: Model): Value {
    return this.#filled((this.#flattener.ofModel(model.id) as Flat).site)
  }

  /** For a schema outside the models, such as an operation's. `name` is what it is declared as, if it is inline. */
  ofSchema(schema: Schema, name: string): Value {
    return this.#filled({ schema, name })
  }

  #filled(site: Site): Value {
    const value = this.#value(site)
    for (const fill of this.#unfilled) fill()
    this.#unfilled.length = 0
    return value
  }

  #value(site: Site, outer: readonly Schema[] = []): Value {
    const flat = this.#flattener.of(site)
    const models: Model[] = []
    for (let part: Flat | undefined = flat; part; part = part.through) {
      if (part.site.model) models.push(part.site.model)
    }
    const { definition, nullable, facts } = flat
    return { ...this.#shape(flat, outer), site, definition, models, nullable, facts }
  }

  #shape(flat: Flat, outer: readonly Schema[]): Shape {
    if (flat.choice) return { kind: 'union', declaration: this.#declare(flat, (own) => this.#union(own)) }
    const type = soleType(typesOf(flat) ?? [])
    if (type === undefined) return { kind: 'any' }
    if (type === 'object' && (flat.properties.size || flat.discriminator)) {
      return { kind: 'object', declaration: this.#declare(flat, (own) => this.#object(own)) }
    }
    if (type === 'object' || type === 'array') {
      const site = type === 'array' ? flat.item : flat.additional
      const isEndless = !!site && (outer.includes(site.schema) || outer.length >= MAX_NESTED_COLLECTIONS)
      const inner =
        site && !isEndless
          ? this.#value(site, [...outer, site.schema])
          : this.#value({ schema: { at: flat.site.schema.at }, name: site?.name ?? '' })
      return type === 'array' ? { kind: 'array', item: inner } : { kind: 'map', value: inner, isBare: !site }
    }
    if (type === 'boolean' || !membersOf(flat, type).length) return { kind: 'scalar', type }
    const toEnum = (own: Flat): EnumDeclaration => ({
      ...head(own),
      kind: 'enum',
      type,
      members: membersOf(own, type),
    })
    return { kind: 'enum', declaration: this.#declare(flat, toEnum) }
  }

  #declare<T extends Declaration>(flat: Flat, create: (own: Flat) => T): T {
    const defining = this.#flattener.of(flat.definition)
    // A use can narrow a definition to another kind, as `type: string` does with an enum of mixed values.
    const isSame = !!defining.choice || soleType(typesOf(defining) ?? []) === soleType(typesOf(flat) ?? [])
    const own = isSame && (defining.properties.size || !flat.discriminator || flat.choice) ? defining : flat
    const key = own.site.model ?? own.site.schema
    const declaration = (this.#declarations.get(key) as T | undefined) ?? create(own)
    this.#declarations.set(key, declaration)
    return declaration
  }

  #object(flat: Flat): ObjectDeclaration {
    const { discriminator, additional, site } = flat
    const declaration: ObjectDeclaration = {
      ...head(flat),
      kind: 'object',
      fields: [],
      bases: [...flat.bases],
      discriminator: discriminator?.property,
      variants: [],
    }
    this.#unfilled.push(() => {
      declaration.fields = this.#fields(flat)
      declaration.additional = additional && this.#value(additional)
      if (!discriminator || !site.model) return
      const sites = this.#flattener
        .extending(site.model)
        .flatMap(({ id }) => this.#flattener.ofModel(id)?.site ?? [])
      declaration.variants = sites
        .map((each) => this.#variant(each, discriminator))
        .filter(({ value }) => value.kind === 'object' && value.declaration !== declaration)
    })
    return declaration
  }

  #union(flat: Flat): UnionDeclaration {
    const { choice, discriminator } = flat
    const declaration: UnionDeclaration = {
      ...head(flat),
      kind: 'union',
      keyword: choice?.keyword ?? 'oneOf',
      discriminator: discriminator?.property,
      variants: [],
      fields: [],
    }
    this.#unfilled.push(() => {
      declaration.fields = this.#fields(flat)
      declaration.variants = choice?.members.map((site) => this.#variant(site, discriminator)) ?? []
    })
    return declaration
  }

  #fields({ properties, required }: Flat): Field[] {
    return [...properties]
      .filter(([, { site }]) => this.#flattener.of(site).types?.length !== 0)
      .map(([name, { rename, site }]) => ({
        name,
        rename,
        required: required.has(name),
        value: this.#value(site),
      }))
  }

  /** Its tags are those of the mapping, else the values that it allows for the property, else its name. */
  #variant(site: Site, discriminator: Discriminator | undefined): Variant {
    const value = this.#value(site)
    const [model] = value.models
    if (!discriminator) return { value, tags: [], isFallback: false }
    const mapped = discriminator.mapping.filter((entry) => entry.model === model?.id).map(({ tag }) => tag)
    const property = this.#flattener.of(site).properties.get(discriminator.property)
    const allowed = (property && this.#flattener.of(property.site).facts.enum)?.map(String) ?? []
    const named = model && (!allowed.length || allowed.includes(model.name)) ? [model.name] : allowed
    return {
      value,
      tags: mapped.length ? mapped : named,
      isFallback: !!model && model.id === discriminator.fallback,
    }
  }
}

function head({ site, facts }: Flat): Site & Pick<Flat, 'facts'> {
  return { ...site, facts }
}

function membersOf({ facts }: Flat, type: EnumDeclaration['type']): EnumDeclaration['members'] {
  const members = new Map<unknown, EnumDeclaration['members'][number]>()
  facts.enum?.forEach((value, index) => {
    const fits = type === 'integer' ? Number.isInteger(value) : typeof value === type
    if (fits && !members.has(value)) {
      members.set(value, { value: value as string | number, name: facts.enumNames?.[index] || undefined })
    }
  })
  return [...members.values()]
}
