import type {
  Api,
  Body,
  Content,
  Operation,
  Outline,
  Parameter,
  PathItem,
  Response,
} from '../../../../model/api.ts'
import type { Docs, Schema } from '../../../../model/schema.ts'
import { isUnconstrained } from '../../../../model/traverse/walk.ts'
import { operationDocs } from '../../print/doc.ts'
import { inRequest, inResponse } from './view.ts'

/** The sections of `components` between `schemas` and `pathItems`. */
export const SECTIONS = ['responses', 'parameters', 'requestBodies', 'headers'] as const
export type SectionName = (typeof SECTIONS)[number]

/** A type of `paths`, before it is printed. It is plain data, and holds all that its unit depends on but the models. */
export type Part =
  | { kind: 'schema'; schema: Schema }
  | { kind: 'component'; section: SectionName; name: string }
  /** `isOpen` adds `[name: string]: unknown`. */
  | { kind: 'object'; entries: Entry[]; isOpen?: boolean }
  | { kind: 'never' | 'unknown' | 'string' }

export interface Entry {
  key: string
  part: Part
  isOptional?: boolean
  docs?: Docs
}

const LOCATIONS = ['query', 'header', 'path', 'cookie'] as const
const FORM = /^application\/x-www-form-urlencoded/i

const absent = (key: string): Entry => ({ key, part: { kind: 'never' }, isOptional: true })
const object = (entries: Entry[]): Part => ({ kind: 'object', entries })
const docsOf = ({ title, description, deprecated }: Docs): Docs => ({ title, description, deprecated })

/** Lays out operations and components as openapi-typescript does. */
export class Parts {
  /** Every schema that a part holds. */
  readonly schemas: Schema[] = []
  readonly #components: Outline['components']
  /** The name of each component, by its section and its place. */
  readonly #names = new Map<string, string>()

  constructor({ components }: Outline) {
    this.#components = components
    for (const section of SECTIONS)
      for (const [name, { at }] of [...components[section]].reverse())
        this.#names.set(`${section} ${at.id}`, name)
  }

  components(section: SectionName): Entry[] {
    const all = <T extends Docs>(map: Map<string, T>, partOf: (each: T) => Part): Entry[] =>
      Array.from(map, ([key, each]) => ({ key, part: partOf(each), docs: docsOf(each) }))
    const { responses, parameters, requestBodies, headers } = this.#components
    if (section === 'responses') return all(responses, (each) => this.#response(each))
    if (section === 'parameters') return all(parameters, (each) => this.#parameter(each))
    if (section === 'headers') return all(headers, (each) => this.#header(each))
    return all(requestBodies, (each) => this.#body(each))
  }

  operation(operation: Operation): Entry {
    const { method, parameters, body, responses } = operation
    const replies = responses.map((each) => ({
      key: each.status,
      part: this.#reference('responses', each) ?? this.#response(each),
      docs: docsOf(each),
    }))
    const request = body && {
      key: 'requestBody',
      part: this.#reference('requestBodies', body) ?? this.#body(body),
      isOptional: !body.required,
      docs: docsOf(body),
    }
    const part = object([
      this.parameters(parameters),
      request ?? absent('requestBody'),
      { key: 'responses', part: replies.length ? object(replies) : { kind: 'never' } },
    ])
    return { key: method, part, docs: operationDocs(operation) }
  }

  parameters(parameters: Parameter[]): Entry {
    const whole = parameters.find((each) => each.in === 'querystring' && FORM.test(each.mediaType ?? ''))
    const groups = LOCATIONS.map((key): Entry => {
      if (key === 'query' && whole)
        return { key, part: this.#schema(inRequest(whole.schema)), isOptional: !whole.required }
      const entries = parameters
        .filter((each) => each.in === key)
        .map((each) => ({
          key: each.name,
          part: this.#reference('parameters', each) ?? this.#parameter(each),
          isOptional: !each.required,
          docs: docsOf(each),
        }))
      if (!entries.length) return absent(key)
      return { key, part: object(entries), isOptional: entries.every(({ isOptional }) => isOptional) }
    })
    return { key: 'parameters', part: object(groups) }
  }

  /** openapi-fetch does not write a parameter's `content`, so its caller passes the text. */
  #parameter({ at, schema, mediaType }: Parameter): Part {
    const hasNoSchema = schema.at.equals(at) && isUnconstrained(schema)
    return mediaType || hasNoSchema ? { kind: 'string' } : this.#schema(inRequest(schema))
  }

  #header({ schema, mediaType }: Parameter): Part {
    return mediaType ? { kind: 'string' } : this.#schema(inResponse(schema))
  }

  #body({ contents }: Body): Part {
    const entries = contents.length ? this.#contents(contents, inRequest) : [absent('*/*')]
    return object([{ key: 'content', part: object(entries) }])
  }

  #response({ headers = [], contents }: Response): Part {
    const entries = headers.map((each): Entry => {
      const reference = this.#reference('headers', each)
      // openapi-typescript requires every header that is a reference, and code may count on that.
      const isOptional = !each.required && !reference
      return { key: each.name, part: reference ?? this.#header(each), isOptional, docs: docsOf(each) }
    })
    return object([
      { key: 'headers', part: { kind: 'object', entries, isOpen: true } },
      contents.length
        ? { key: 'content', part: object(this.#contents(contents, inResponse)) }
        : absent('content'),
    ])
  }

  #contents(contents: Content[], view: (schema: Schema) => Schema): Entry[] {
    return contents.map(({ mediaType, schema }) => ({
      key: mediaType,
      part: schema ? this.#schema(view(schema)) : { kind: 'unknown' },
    }))
  }

  #schema(schema: Schema): Part {
    this.schemas.push(schema)
    return { kind: 'schema', schema }
  }

  #reference(section: SectionName, { at }: Parameter | Body | Response): Part | undefined {
    const name = this.#components[section].size ? this.#names.get(`${section} ${at.id}`) : undefined
    return name === undefined ? undefined : { kind: 'component', section, name }
  }
}

/** The path items with the operations that the mapping has chosen. One that has lost them all is left out. */
export function chosenItems(items: PathItem[], { operations }: Api): PathItem[] {
  const keyOf = ({ kind, method, path }: Operation): string => `${kind} ${method} ${path}`
  const chosen = new Set(operations.map(keyOf))
  return items.flatMap((item) => {
    const kept = item.operations.filter((each) => chosen.has(keyOf(each)))
    return kept.length || !item.operations.length ? { ...item, operations: kept } : []
  })
}
