import type { Api, SecurityScheme } from '../../../../model/api.ts'
import type { Json } from '../../../../model/schema.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { literal, quote, typeKey } from '../../print/literal.ts'
import type { Requirement } from '../../runtime/server/route.ts'
import { isInheritedName } from '../../shape/object.ts'
import type { Endpoint } from '../../survey/endpoint.ts'

/** Every scheme counts, also one that the description forgets to declare, or that the client has no secret for. */
export function securityOf({ operation, schemes }: Endpoint): string | undefined {
  const { security, scopes } = operation
  if (!security.some((names) => names.length)) return undefined
  const alternatives = security.map((names, alternative) =>
    names.map((scheme, index): Requirement => {
      const asked = scopes?.[alternative]?.[index] ?? []
      const declared = schemes.find(({ name }) => name === scheme)
      return { scheme, ...(declared && placeOf(declared)), ...(asked.length ? { scopes: asked } : {}) }
    }),
  )
  return literal(alternatives as unknown as Json)
}

function placeOf(scheme: SecurityScheme): Pick<Requirement, 'in' | 'name'> {
  if (scheme.type === 'mutualTLS') return {}
  if (scheme.type === 'apiKey') return { in: scheme.in, name: scheme.parameter }
  const word = scheme.type === 'http' ? scheme.scheme : 'bearer'
  return { in: 'authorization', name: word.replace(/^./, (first) => first.toUpperCase()) }
}

/** The members of `Checkers`. `checker` is the name that the type `Checker` has in the output. */
export function checkersOf(
  { securitySchemes }: Api,
  hasDocs: boolean,
  checker: string,
  templates: Templates,
): string {
  const schemes = securitySchemes.map((scheme) => {
    const { name } = scheme
    const isBasic = scheme.type === 'http' && scheme.scheme === 'basic'
    const secret = isBasic
      ? '{ username: string; password: string }'
      : scheme.type === 'mutualTLS'
        ? 'undefined'
        : 'string'
    return {
      doc: hasDocs ? docComment(name, scheme) : '',
      key: typeKey(name),
      type: orInherited(`${checker}<${secret}>`, name),
    }
  })
  return templates.render('parts/checkers', { schemes, checker }).trimEnd()
}

/** An object that leaves out a member such as `toString` still has the one that it inherits. */
export function orInherited(type: string, name: string): string {
  return isInheritedName(name) && !name.startsWith('__') ? `${type} | object[${quote(name)}]` : type
}
