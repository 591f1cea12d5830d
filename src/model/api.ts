import type { Place } from '../diagnostics/place.ts'
import type { Docs, Json, ModelId, Schema } from './schema.ts'

/** A description, with every difference between dialects gone. */
export interface Api {
  title?: string
  version?: string
  /** Every declared or referenced schema. No model contains itself, except through a property or an item. */
  models: Map<ModelId, Model>
  operations: Operation[]
  servers: Server[]
  securitySchemes: SecurityScheme[]
  tags: Tag[]
  /** Read only for a target that asks for it. */
  outline?: Outline
}

/** How a description is laid out, which its operations do not show once their references are followed. */
export interface Outline {
  /** The Api's models as they are described, and those that only an unused component refers to. */
  models: Map<ModelId, Model>
  paths: PathItem[]
  webhooks: PathItem[]
  /** By name. What refers to a component has the same place, `at`. */
  components: {
    responses: Map<string, Response>
    parameters: Map<string, Parameter>
    requestBodies: Map<string, Body>
    headers: Map<string, Parameter>
    pathItems: PathItem[]
  }
}

export interface PathItem {
  /** A path, or the name of a webhook or a component. */
  name: string
  /** Those that it gives to all its operations. */
  parameters: Parameter[]
  operations: Operation[]
}

export interface Model {
  id: ModelId
  /** As the description spells it: a key, a title or a file's name. */
  name: string
  /** The name that a rule gives it, which beats every other. */
  rename?: string
  /** Words that tell it from another of its name, nearest first: its parents, its file and its folders. */
  qualifiers: string[]
  /**
   * `declared` by the input itself, `referenced` by name elsewhere, or `nested` in something else.
   * An `inline` one is a part of another model, which the mapping has named.
   */
  origin: 'declared' | 'referenced' | 'nested' | 'inline'
  schema: Schema
}

export interface Operation extends Docs {
  at: Place
  /** A webhook or a callback is sent by the server; its `path` is its name or expression. */
  kind: 'path' | 'webhook' | 'callback'
  /** In lower case. */
  method: string
  /** Its key in `additionalOperations`, whose capitals are sent as they are. */
  writtenMethod?: string
  path: string
  operationId?: string
  /** The description's own id, if the mapping has renamed the operation. */
  writtenId?: string
  tags: string[]
  /** The path item's that are not overridden, then the operation's. */
  parameters: Parameter[]
  body?: Body
  responses: Response[]
  /** Alternatives, each naming the schemes that are needed together. */
  security: string[][]
  /** The scopes that each of those is asked for, if any is. */
  scopes?: string[][][]
  /** Its own or its path item's, in place of the description's. */
  servers?: Server[]
  callbacks: { name: string; operations: Operation[] }[]
}

export type ParameterStyle =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject'

export interface Serialization {
  style: ParameterStyle
  explode: boolean
  allowReserved: boolean
}

export interface Parameter extends Docs, Serialization {
  at: Place
  name: string
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie'
  required: boolean
  schema: Schema
  /** Set if the value is serialised as this media type, and not by its style. */
  mediaType?: string
  /** For the fields of a `querystring` that is a form. */
  encodings?: Encoding[]
}

export interface Body extends Docs {
  at: Place
  required: boolean
  contents: Content[]
}

export interface Response extends Docs {
  at: Place
  /** `200`, `2XX` or `default`. */
  status: string
  contents: Content[]
  headers?: Parameter[]
  /** Swagger's media types, which are listed for the whole operation and may not be true of this response. */
  produces?: string[]
}

export interface Content {
  at: Place
  mediaType: string
  schema?: Schema
  /** One item of a stream. */
  itemSchema?: Schema
  /** Of the whole body. Read only for a target that asks for them. */
  examples?: Json[]
  encodings: Encoding[]
}

export interface Encoding {
  property: string
  contentType?: string
  serialization?: Serialization
}

export interface Server {
  /** With its variables at their defaults. */
  url: string
}

export type SecurityScheme = Docs & { name: string } & (
    | { type: 'apiKey'; in: 'query' | 'header' | 'cookie'; parameter: string }
    | { type: 'http'; scheme: string }
    | { type: 'oauth2' | 'openIdConnect' | 'mutualTLS' }
  )

export interface Tag extends Docs {
  name: string
}
