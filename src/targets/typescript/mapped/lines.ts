import { allLevels, type Route } from '../../../mapping/lookup/levels.ts'
import { LISTS, type List, type Lookup, type Query } from '../../../mapping/lookup/lookup.ts'
import type { AnnotationLine, TypeLine } from '../../../mapping/types.ts'
import type { Model } from '../../../model/api.ts'
import type { JsonType, ModelId, Property, Schema, TypeTarget } from '../../../model/schema.ts'
import { mapStructure, type Position } from '../../../model/traverse/transform.ts'
import { compilePattern } from '../../../model/values/pattern.ts'
import { pascalCase } from '../../naming.ts'

/** Where a schema stands. Inside it, only the route and the side of the exchange still hold. */
export interface Site extends Pick<Query, 'names' | 'inRequest' | 'parameter' | 'contentType'> {
  route?: Route
  isModel?: boolean
  /** The keyword that holds it. */
  keyword?: keyof Schema
}

/** Writes what the mapping's lines say into the schemas that they match. */
export class LineWriter {
  readonly #lookup: Lookup
  readonly #models: ReadonlyMap<ModelId, Model>
  readonly #hasAnnotations: boolean
  readonly #pascalCases = new Map<string, string>()

  constructor(lookup: Lookup, models: ReadonlyMap<ModelId, Model>) {
    this.#lookup = lookup
    this.#models = models
    const lines = allLevels(lookup.mapping).flatMap((level) => LISTS.flatMap((list) => level[list]))
    this.#hasAnnotations =
      lookup.mapping.extensions.length > 0 || lines.some(({ kind }) => kind === 'annotation')
  }

  model(model: Model): Model {
    const schema = this.schema(model.schema, { names: this.#namesOf(model), isModel: true })
    return schema === model.schema ? model : { ...model, schema }
  }

  schema(given: Schema, site: Site): Schema {
    const { route, inRequest, parameter, contentType } = site
    const parent = site.names.at(-1)
    let schema = mapStructure(given, (inner, position) => {
      const name = parent && this.#inlineName(parent, position)
      return this.schema(inner, { route, inRequest, names: name ? [name] : [], keyword: position.keyword })
    })

    const model = given.ref === undefined ? undefined : this.#models.get(given.ref)
    const { type: described, format } = describe(model?.schema ?? given)
    const names = model ? this.#namesOf(model) : site.names
    const query = { at: given.at, names, type: described, format, route, inRequest, parameter, contentType }
    const isPart = site.keyword === 'allOf' && query.type === 'object'
    const line = isPart ? undefined : this.#lookup.type(query)
    // What holds for a model everywhere is written on the model, and a rule beats a line.
    const isModelsOwn = model && line && this.#lookup.mapping.global.types.includes(line)
    if (line && !isModelsOwn && !given.mappedType) schema = { ...schema, mappedType: targetOf(line) }
    if (schema.mappedType) schema = withoutNeedlessType(schema, schema.mappedType)

    const docTags = this.#hasAnnotations
      ? this.#annotations(given, query, site, model !== undefined).map(docTag)
      : []
    if (docTags.length) schema = { ...schema, docTags: [...new Set(docTags)] }
    if (!site.isModel || !(isObjectLike(given) || (given.oneOf ?? given.anyOf))) return schema
    const type = isObjectLike(given) ? 'object' : undefined
    const lines = this.#interfaces({ ...query, names: site.names, type, format: undefined })
    return lines.length ? { ...schema, interfaces: lines } : schema
  }

  /** A form's field as a parameter. What holds for any schema has been written already. */
  formField({ name, schema }: Property, route: Route): Schema {
    const line = this.#lookup.type({
      at: schema.at,
      names: [],
      ...describe(schema),
      route,
      inRequest: true,
      parameter: name,
    })
    if (!line || this.#lookup.mapping.global.types.includes(line)) return schema
    return withoutNeedlessType({ ...schema, mappedType: targetOf(line) }, line.target)
  }

  #namesOf({ name }: Model): string[] {
    return [name, this.#inPascalCase(name)]
  }

  /** The name that openapi-processor gives an inline schema, so that one line serves both languages. */
  #inlineName(parent: string, { keyword, key }: Position): string | undefined {
    if (keyword === 'properties') return parent + this.#inPascalCase(String(key))
    if (keyword === 'items') return `${parent}ArrayItem`
    return keyword === 'additionalProperties' ? `${parent}AdditionalProperties` : undefined
  }

  /** The same few names come up again and again. */
  #inPascalCase(name: string): string {
    if (!this.#pascalCases.has(name)) this.#pascalCases.set(name, pascalCase(name))
    return this.#pascalCases.get(name) as string
  }

  #annotations(schema: Schema, query: Query, site: Site, isRef: boolean): AnnotationLine[] {
    const lookup = this.#lookup
    const find = (...lists: List[]): AnnotationLine[] => lookup.all('annotation', lists, query)
    const byExtension = lookup.extensions(schema.at, schema)
    if (site.parameter !== undefined)
      return [...find('parameterTypes', 'types'), ...find('parameterNames'), ...byExtension]
    if (site.isModel) {
      const own = { ...query, names: site.names, type: isObjectLike(schema) ? 'object' : query.type }
      return [...lookup.all('annotation', ['types'], own), ...byExtension]
    }
    if (site.keyword !== 'properties') return site.inRequest ? find('parameterTypes') : []
    return [...(isRef || isObjectLike(schema) ? [] : find('types')), ...find('schemas'), ...byExtension]
  }

  /** A model is shared, so what any endpoint says that it extends, it extends everywhere. */
  #interfaces(query: Query): NonNullable<Schema['interfaces']> {
    const routes = this.#lookup.mapping.paths.flatMap(({ path, methods }) => [
      { path, method: '' },
      ...methods.map(({ method }) => ({ path, method })),
    ])
    const lines = [undefined, ...routes].flatMap((route) =>
      this.#lookup.all('interface', ['parameterTypes', 'types'], { ...query, route }),
    )
    return [...new Set(lines)].map(({ type }) => type)
  }
}

/**
 * .NET describes an `int` as `[integer, string]`, since it also reads one from text. A format or a pattern tells that
 * from a value that may be any text, such as an id.
 */
function numberOrDigits({ types, format = '', pattern }: Schema): JsonType | undefined {
  if (!types?.includes('string') || types.length === 1) return undefined
  const [type, ...others] = types.filter((each) => each !== 'string' && each !== 'null')
  if (others.length || (type !== 'integer' && type !== 'number')) return undefined
  const digits = pattern === undefined ? undefined : compilePattern(pattern)
  const isNumeric =
    /^(?:u?int\d+|float|double|decimal)$/.test(format) ||
    (digits?.test('1') && !digits.test('1a') && !digits.test('1%'))
  return isNumeric ? type : undefined
}

function describe(schema: Schema): Pick<Query, 'type' | 'format'> {
  const { types, format, properties, allOf, anyOf, oneOf } = schema
  const numeric = numberOrDigits(schema)
  if (numeric) return { type: numeric, format }
  const listed = types?.includes('null') ? types.filter((each) => each !== 'null') : (types ?? [])
  const type = listed[0]
  // `object` stands for the objects that have no type of their own: maps.
  if (listed.length > 1 || (type === 'object' && (properties?.length || allOf || anyOf || oneOf))) return {}
  return { type, format: type === 'array' ? undefined : format }
}

/** `array => ./list#List` is a list of the array's items. */
function targetOf({ source, target }: TypeLine): TypeTarget {
  if (source.name !== 'array' || target.type.module === undefined || target.type.arguments.length)
    return target
  return { ...target, type: { ...target.type, arguments: [{ name: '?', arguments: [], dimensions: 0 }] } }
}

function isObjectLike({ types, allOf }: Schema): boolean {
  return types ? types.includes('object') : allOf !== undefined
}

/** Drops a type that the schema has anyway, so that nothing is converted for it. `Blob` is a format. */
function withoutNeedlessType(schema: Schema, { type, schema: codec }: TypeTarget): Schema {
  if (codec || type.module !== undefined || type.dimensions) return schema
  const own = describe(schema).type
  if (type.name === 'Blob' && own === 'string') return { ...schema, mappedType: undefined, format: 'binary' }
  const isSame =
    type.name === (own === 'integer' ? 'number' : own) &&
    own !== 'object' &&
    (own === 'string' || !schema.types?.includes('string')) &&
    schema.format !== 'binary' &&
    !schema.enum
  return isSame ? { ...schema, mappedType: undefined } : schema
}

function docTag({ annotation }: AnnotationLine): string {
  const values = annotation.arguments.map(({ name, value }) =>
    name ? `${name}=${value}` : value.replace(/^"(.*)"$/s, '$1'),
  )
  return [`@${annotation.name}`, ...values].join(' ')
}
