import type { MappingOptions } from '../../../../mapping/types.ts'
import type { Api, Server } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { list } from '../../print/layout.ts'
import { quote, typeKey } from '../../print/literal.ts'
import { orInherited, secretType } from '../members.ts'

/** The values that `runtime/client/described.ts` has for one description. */
export function describedValues(
  api: Api,
  { docs, serverUrl = false }: MappingOptions,
  templates: Templates,
): Record<string, string> {
  const schemes = api.securitySchemes
    .filter(({ type }) => type !== 'mutualTLS')
    .map((scheme) => ({
      doc: docs === false ? '' : docComment(scheme.name, scheme),
      key: typeKey(scheme.name),
      type: orInherited(`Credential<${secretType(scheme)}>`, scheme.name),
    }))
  const server = serverUrl === false ? undefined : api.servers[serverUrl]
  return {
    defaultBaseUrl: `${quote(server?.url ?? '')};`,
    // The specification's default is `/`.
    servers: `${list((api.servers.length ? api.servers : [{ url: '/' }]).map(baseUrlOf))};`,
    Credentials: templates.render('parts/credentials', { schemes }).trimEnd(),
  }
}

/** A server's URL as `createClient` keeps it, without a last slash. */
export function baseUrlOf({ url }: Server): string {
  return quote(url.replace(/\/+$/, ''))
}
