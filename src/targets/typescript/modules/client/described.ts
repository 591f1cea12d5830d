import type { MappingOptions } from '../../../../mapping/types.ts'
import type { Api, SecurityScheme, Server } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { list } from '../../print/layout.ts'
import { quote, typeKey } from '../../print/literal.ts'
import { isInheritedName } from '../../shape/object.ts'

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
      type: credentialType(scheme),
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

function credentialType(scheme: SecurityScheme): string {
  const { name } = scheme
  const isBasic = scheme.type === 'http' && scheme.scheme === 'basic'
  const type = `Credential<${isBasic ? '{ username: string; password: string }' : 'string'}>`
  // An object that leaves such a scheme out still has the member that it inherits.
  return isInheritedName(name) && !name.startsWith('__') ? `${type} | object[${quote(name)}]` : type
}
