import type { MappingOptions } from '../../../../mapping/types.ts'
import type { Api } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { compare } from '../../../naming.ts'
import type { Layout } from '../../../types.ts'
import { block } from '../../print/layout.ts'
import { literal, quote, typeKey } from '../../print/literal.ts'

const STANDARD_SECRETS = ['authorization', 'proxy-authorization', 'cookie']

/** The values that `runtime/queries/described.ts` has for one description. */
export function describedValues(
  { title, operations, securitySchemes }: Api,
  _options: MappingOptions,
  _templates: Templates,
  { name }: Layout,
): Record<string, string> {
  const tags = new Set(operations.flatMap(({ kind, tags }) => (kind === 'path' ? tags : [])))
  const members = [...tags].sort(compare).map((tag) => `${typeKey(tag)}?: true;`)
  const keysIn = (place: string): string[] =>
    securitySchemes.flatMap((scheme) =>
      scheme.type === 'apiKey' && scheme.in === place ? scheme.parameter.toLowerCase() : [],
    )
  const headers = [...new Set([...STANDARD_SECRETS, ...keysIn('header')])]
  return {
    // Two descriptions that are written to disk need no `name`, and must not share keys.
    apiName: `${quote(name ?? (title?.trim() || 'openapi'))};`,
    QueryTags: block('{', members.length ? members : ['[tag: string]: never;'], '}'),
    secrets: `${literal({ headers, cookies: keysIn('cookie') })};`,
  }
}
