import type { Endpoint, Method } from '../../survey/endpoint.ts'

export interface QueryNames {
  /** The client's function, as this module imports it. */
  call: string
  key?: string
  query?: string
  mutation?: string
}

/** HTTP's safe methods, which change nothing. */
const READING = ['get', 'head', 'options', 'trace', 'query']

/** No description says whether a POST is a search, so it gets both a query and a mutation. */
export function namesOf({ operation }: Endpoint, { exported, local }: Method): QueryNames {
  const isReading = READING.includes(operation.method)
  return {
    // The function `getApiKey` would clash with the key of `getApi`.
    call: /(?:Key|Query|Mutation)$/.test(local) ? `${local}_` : local,
    ...((isReading || operation.method === 'post') && { key: `${exported}Key`, query: `${exported}Query` }),
    ...(!isReading && { mutation: `${exported}Mutation` }),
  }
}
