import { endpointLevels, type Route } from '../../../mapping/lookup/levels.ts'
import type { List, Lookup, Query } from '../../../mapping/lookup/lookup.ts'
import type { Annotation, Level, TypeLine } from '../../../mapping/types.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import type { NamedSchema, Value } from '../../classes/types.ts'
import { namesOf } from './flattening.ts'

type AnnotationTarget = 'type' | 'field' | 'parameter'

const BUILT_IN_TARGETS: Record<string, string[]> = { 'lombok.Builder': ['type', 'method'] }

/** Asks for mapping lines as openapi-processor does, which never checks where a schema stands. */
export class Lines {
  readonly #lookup: Lookup
  readonly #isIdle: boolean

  constructor(lookup: Lookup) {
    this.#lookup = lookup
    this.#isIdle = lookup.isEmpty && !lookup.mapping.options.logMapping
  }

  type(value: Value, route: Route | undefined, contentType?: string): TypeLine | undefined {
    if (this.#isIdle) return undefined
    const [parameter] = namesOf(value)
    return this.#lookup.type({ ...queryOf(value), route, contentType, parameter })
  }

  nullWrapper(route: Route | undefined): Level['null'] {
    return endpointLevels(this.#lookup.mapping, route).find((level) => level.null)?.null
  }

  interfaces(source: NamedSchema, route: Route | undefined): TypeExpression[] {
    if (this.#isIdle) return []
    const query = { ...classQueryOf(source), route }
    return this.#lookup.all('interface', ['parameterTypes', 'types'], query).map(({ type }) => type)
  }

  ofClass(source: NamedSchema): Annotation[] {
    return this.#isIdle ? [] : this.#allowed('type', this.#annotations(['types'], classQueryOf(source)))
  }

  ofField(value: Value, isGeneratedObject: boolean): Annotation[] {
    if (this.#isIdle) return []
    const query = queryOf(value)
    return this.#allowed('field', [
      ...(isGeneratedObject ? [] : this.#annotations(['types'], query)),
      ...this.#annotations(['schemas'], query),
      ...this.#lookup.extensions(query.at, value.keywords).map(({ annotation }) => annotation),
    ])
  }

  /** An added parameter has no value. */
  ofParameter(named: Pick<Query, 'at' | 'route' | 'parameter'>, value?: Value): Annotation[] {
    if (this.#isIdle) return []
    const { route } = named
    return this.#allowed('parameter', [
      ...(value ? this.#annotations(['parameterTypes', 'types'], { ...queryOf(value), route }) : []),
      ...this.#annotations(['parameterNames'], { ...named, names: [] }),
    ])
  }

  #annotations(lists: List[], query: Query): Annotation[] {
    return this.#lookup.all('annotation', lists, query).map(({ annotation }) => annotation)
  }

  #allowed(target: AnnotationTarget, annotations: Annotation[]): Annotation[] {
    const { annotationTargets } = this.#lookup.mapping.options
    const targetsOf = (name: string): string[] | undefined =>
      annotationTargets?.[name] ?? BUILT_IN_TARGETS[name]
    const allowed = annotations.filter(({ name }) => targetsOf(name)?.includes(target) ?? true)
    return [...new Map(allowed.map((each) => [JSON.stringify(each), each])).values()]
  }
}

/** The user's annotations, after those of ours that they do not replace. */
export function withMapped(own: Annotation[], mapped: Annotation[]): Annotation[] {
  if (!mapped.length) return own
  return [...own.filter(({ name }) => !mapped.some((each) => each.name === name)), ...mapped]
}

/** A name needs the schema's format too. `object` is no type here. */
function queryOf(value: Value): Query {
  const format = value.kind === 'array' ? undefined : value.keywords.format
  const names = namesOf(value).map((name) => (format === undefined ? name : `${name}:${format}`))
  return { at: value.source.schema.at, names, type: primitiveOf(value), format, inRequest: true }
}

function classQueryOf({ schema, name, model }: NamedSchema): Query {
  return { at: schema.at, names: model?.rename === undefined ? [name] : [model.name, name], type: 'object' }
}

export function primitiveOf(value: Value): string | undefined {
  if (value.kind === 'scalar') return value.type
  if (value.kind === 'enum') return value.declaration.type
  return value.kind === 'array' ? 'array' : undefined
}
