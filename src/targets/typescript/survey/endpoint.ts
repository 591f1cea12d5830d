import type { Settings } from '../mapped/operations.ts'

/** An operation, with all that the mapping says about it and every name that its code has. */
export interface Endpoint extends Settings {
  group: Group
  /** What its types' names start with. */
  typeName: string
  /** One for each content type of its successes, then one for each further body. A webhook or a callback has none. */
  methods: Method[]
}

/** The operations of one tag. */
export interface Group {
  tag: string | undefined
  file: string
  interface: string
  factory: string
}

export interface Method {
  mediaType: string | undefined
  /** The media type that it sends, if it is the function of a further body. It answers as the first one does. */
  body: string | undefined
  /** The type of its argument. */
  request: string
  /** In the interface. */
  name: string
  /** The client's function. */
  exported: string
  /** The same, unless that is a keyword or something that the client uses. */
  local: string
  response: string
  /** The name of its successes' union, under `response-interface`. */
  union: string | undefined
}
