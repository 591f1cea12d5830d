import type { Model } from '../../model/api.ts'
import type { Discriminator, ModelId, Schema } from '../../model/schema.ts'
import { type FlatSchema, Flattener, typesOf } from './flatten.ts'
import { soleType } from './keywords.ts'
import type {
  ClassOptions,
  Declaration,
  EnumDeclaration,
  Field,
  NamedSchema,
  ObjectDeclaration,
  UnionDeclaration,
  Value,
  ValueShape,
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

  /** Every class, enum and union that the values asked for so far can reach. */
  get declarations(): Declaration[] {
    return [...this.#declarations.values()]
  }

  ofModel(model: Model): Value {
    return this.#filled((this.#flattener.ofModel(model.id) as FlatSchema).source)
  }

  /** For a schema outside the models, such as an operation's. `name` is what it is declared as, if it is inline. */
  ofSchema(schema: Schema, name: string): Value {
    return this.#filled({ schema, name })
  }

  #filled(source: NamedSchema): Value {
    const value = this.#value(source)
    for (const fill of this.#unfilled) fill()
    this.#unfilled.length = 0
    return value
  }

  #value(source: NamedSchema, outer: readonly Schema[] = []): Value {
    const flat = this.#flattener.of(source)
    const models: Model[] = []
    for (let part: FlatSchema | undefined = flat; part; part = part.through) {
      if (part.source.model) models.push(part.source.model)
    }
    const { definition, nullable, keywords } = flat
    return { ...this.#shape(flat, outer), source, definition, models, nullable, keywords }
  }

  #shape(flat: FlatSchema, outer: readonly Schema[]): ValueShape {
    if (flat.choice) return { kind: 'union', declaration: this.#declare(flat, (own) => this.#union(own)) }
    const type = soleType(typesOf(flat) ?? [])
    if (type === undefined) return { kind: 'any' }
    if (type === 'object' && (flat.properties.size || flat.discriminator)) {
      return { kind: 'object', declaration: this.#declare(flat, (own) => this.#object(own)) }
    }
    if (type === 'object' || type === 'array') {
      const source = type === 'array' ? flat.item : flat.additional
      const isEndless = !!source && (outer.includes(source.schema) || outer.length >= MAX_NESTED_COLLECTIONS)
      const inner =
        source && !isEndless
          ? this.#value(source, [...outer, source.schema])
          : this.#value({ schema: { at: flat.source.schema.at }, name: source?.name ?? '' })
      return type === 'array'
        ? { kind: 'array', item: inner }
        : { kind: 'map', value: inner, isBare: !source }
    }
    if (type === 'boolean' || !membersOf(flat, type).length) return { kind: 'scalar', type }
    const toEnum = (own: FlatSchema): EnumDeclaration => ({
      ...head(own),
      kind: 'enum',
      type,
      members: membersOf(own, type),
    })
    return { kind: 'enum', declaration: this.#declare(flat, toEnum) }
  }

  /** The declaration of the schema that defines this type, which is made when it is first used. */
  #declare<T extends Declaration>(flat: FlatSchema, create: (own: FlatSchema) => T): T {
    const defining = this.#flattener.of(flat.definition)
    // A use can narrow a definition to another kind, as `type: string` does with an enum of mixed values.
    const isSame = !!defining.choice || soleType(typesOf(defining) ?? []) === soleType(typesOf(flat) ?? [])
    const own = isSame && (defining.properties.size || !flat.discriminator || flat.choice) ? defining : flat
    const key = own.source.model ?? own.source.schema
    const declaration = (this.#declarations.get(key) as T | undefined) ?? create(own)
    this.#declarations.set(key, declaration)
    return declaration
  }

  #object(flat: FlatSchema): ObjectDeclaration {
    const { discriminator, additional, source } = flat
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
      if (!discriminator || !source.model) return
      const sources = this.#flattener
        .extending(source.model)
        .flatMap(({ id }) => this.#flattener.ofModel(id)?.source ?? [])
      declaration.variants = sources
        .map((each) => this.#variant(each, discriminator))
        .filter(({ value }) => value.kind === 'object' && value.declaration !== declaration)
    })
    return declaration
  }

  #union(flat: FlatSchema): UnionDeclaration {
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
      declaration.variants = choice?.members.map((source) => this.#variant(source, discriminator)) ?? []
    })
    return declaration
  }

  #fields({ properties, required }: FlatSchema): Field[] {
    return [...properties]
      .filter(([, { source }]) => this.#flattener.of(source).types?.length !== 0)
      .map(([name, { rename, source }]) => ({
        name,
        rename,
        required: required.has(name),
        value: this.#value(source),
      }))
  }

  /**
   * Its tags come from the discriminator's `mapping`, else from its `enum` for that property, else from its
   * name.
   */
  #variant(source: NamedSchema, discriminator: Discriminator | undefined): Variant {
    const value = this.#value(source)
    const [model] = value.models
    if (!discriminator) return { value, tags: [], isFallback: false }
    const mapped = discriminator.mapping.filter((entry) => entry.model === model?.id).map(({ tag }) => tag)
    const property = this.#flattener.of(source).properties.get(discriminator.property)
    const allowed = (property && this.#flattener.of(property.source).keywords.enum)?.map(String) ?? []
    const named = model && (!allowed.length || allowed.includes(model.name)) ? [model.name] : allowed
    return {
      value,
      tags: mapped.length ? mapped : named,
      isFallback: !!model && model.id === discriminator.fallback,
    }
  }
}

function head({ source, keywords }: FlatSchema): NamedSchema & Pick<FlatSchema, 'keywords'> {
  return { ...source, keywords }
}

function membersOf({ keywords }: FlatSchema, type: EnumDeclaration['type']): EnumDeclaration['members'] {
  const members = new Map<unknown, EnumDeclaration['members'][number]>()
  keywords.enum?.forEach((value, index) => {
    const fits = type === 'integer' ? Number.isInteger(value) : typeof value === type
    if (fits && !members.has(value)) {
      members.set(value, { value: value as string | number, name: keywords.enumNames?.[index] || undefined })
    }
  })
  return [...members.values()]
}
