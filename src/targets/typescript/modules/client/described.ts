import type { Report } from '../../../../diagnostics/types.ts'
import type { Mapping } from '../../../../mapping/types.ts'
import type { Api, SecurityScheme } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { list, record } from '../../print/layout.ts'
import { quote, typeKey } from '../../print/literal.ts'
import { isInheritedName } from '../../shape/object.ts'

/** The values that `runtime/client/described.ts` has for one description. */
export function describedValues(
  api: Api,
  mapping: Mapping,
  templates: Templates,
  report: Report,
): Record<string, string> {
  const schemes = api.securitySchemes
    .filter(({ type }) => type !== 'mutualTLS')
    .map((scheme) => ({
      doc: mapping.options.docs === false ? '' : docComment(scheme.name, scheme),
      key: typeKey(scheme.name),
      type: credentialType(scheme),
      entry: list([quote(scheme.name), record(placementOf(scheme))]),
    }))
  return {
    defaultBaseUrl: `${quote(baseUrlOf(api, mapping, report))};`,
    Credentials: templates.render('parts/credentials', { schemes }).trimEnd(),
    schemes: templates.render('parts/schemes', { schemes }).trimEnd(),
  }
}

function baseUrlOf(
  { servers }: Api,
  { options: { serverUrl = false }, places }: Mapping,
  report: Report,
): string {
  if (serverUrl === false) return ''
  const server = servers[serverUrl]
  if (!server && places.serverUrl) {
    const message = `The description has no server at index ${serverUrl}.`
    report({
      code: 'mapping-unmatched',
      message,
      hint: 'The client has no default "baseUrl".',
      at: places.serverUrl,
    })
  }
  return server?.url ?? ''
}

function credentialType(scheme: SecurityScheme): string {
  const { name } = scheme
  const isBasic = scheme.type === 'http' && scheme.scheme === 'basic'
  const type = `Credential<${isBasic ? '{ username: string; password: string }' : 'string'}>`
  // An object that leaves such a scheme out still has the member that it inherits.
  return isInheritedName(name) && !name.startsWith('__') ? `${type} | {}[${quote(name)}]` : type
}

function placementOf(scheme: SecurityScheme): string[] {
  if (scheme.type === 'apiKey') {
    return [
      `in: ${quote(scheme.in === 'query' ? 'query' : `${scheme.in}s`)}`,
      `name: ${quote(scheme.parameter)}`,
    ]
  }
  const prefix =
    scheme.type === 'http' ? scheme.scheme.replace(/^./, (first) => first.toUpperCase()) : 'Bearer'
  return ["in: 'headers'", "name: 'Authorization'", `prefix: ${quote(`${prefix} `)}`]
}
