import type { Lookup, Query } from '../../../mapping/lookup/lookup.ts'
import type { Annotation, AnnotationLine } from '../../../mapping/types.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import type { NamedSchema, Value } from '../../classes/types.ts'
import { pascalCase } from '../../naming.ts'
import type { Settings } from '../settings.ts'
import type { Declared } from '../types.ts'

/** Asks the mapping's lines about values and types, by their names in the description and in code. */
export class Lines {
  readonly #lookup: Lookup | undefined
  readonly #settings: Settings

  constructor(lookup: Lookup, settings: Settings) {
    this.#lookup = lookup.isEmpty ? undefined : lookup
    this.#settings = settings
  }

  /** A rule beats a line. */
  type(value: Value): TypeExpression | undefined {
    const line = this.#lookup?.type(this.#query(value))
    return (value.keywords.mappedType ?? line?.target)?.type
  }

  /** `isDeclared` says that the value's type has a declaration, which then carries the lines of `types`. */
  memberAttributes(value: Value, isDeclared: boolean): Annotation[] {
    const lookup = this.#lookup
    if (!lookup) return []
    const query = this.#query(value)
    const isObject = value.kind === 'object' || value.kind === 'union'
    return attributesOf([
      ...(isDeclared || value.kind === 'map' ? [] : lookup.all('annotation', ['types'], query)),
      ...lookup.all('annotation', ['schemas'], isObject ? { ...query, type: 'object' } : query),
      ...lookup.extensions(query.at, isDeclared ? value.source.schema : value.keywords),
    ])
  }

  typeAttributes({ kind, source }: Declared): Annotation[] {
    const lookup = this.#lookup
    if (!lookup) return []
    const type = kind === 'class' ? 'object' : undefined
    return attributesOf([
      ...lookup.all('annotation', ['types'], { at: source.schema.at, names: this.#names(source), type }),
      ...(source.model ? lookup.extensions(source.schema.at, source.schema) : []),
    ])
  }

  interfaces({ source }: Declared): TypeExpression[] {
    const query = { at: source.schema.at, names: this.#names(source), type: 'object' }
    return this.#lookup?.all('interface', ['types'], query).map(({ type }) => type) ?? []
  }

  #query(value: Value): Query {
    const names = [
      ...value.models.flatMap(({ name }) => [name, pascalCase(name)]),
      ...this.#names(value.definition),
    ]
    const format = value.kind === 'array' ? undefined : value.keywords.format
    return { at: value.source.schema.at, names: [...new Set(names)], type: typeOf(value), format }
  }

  #names({ model, name }: NamedSchema): string[] {
    const { prefix, suffix } = this.#settings
    return [
      ...new Set([...(model ? [model.name, pascalCase(model.name)] : []), name, prefix + name + suffix]),
    ]
  }
}

/** `object` stands for the objects that have no type of their own: maps. */
function typeOf(value: Value): string | undefined {
  if (value.kind === 'scalar') return value.type
  if (value.kind === 'enum') return value.declaration.type
  return value.kind === 'map' ? 'object' : value.kind === 'array' ? 'array' : undefined
}

function attributesOf(lines: AnnotationLine[]): Annotation[] {
  return [...new Map(lines.map(({ annotation }) => [JSON.stringify(annotation), annotation])).values()]
}
