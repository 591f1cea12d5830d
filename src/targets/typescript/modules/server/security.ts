import type { Api, Operation, SecurityScheme } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { literal, quote, typeKey } from '../../print/literal.ts'
import type { SecretPlace } from '../../runtime/server/checker.ts'
import { isInheritedName } from '../../shape/object.ts'

/** Every scheme counts, also one that the description forgets to declare, or that the client has no secret for. */
export function securityOf({ security, scopes }: Operation): string | undefined {
  if (!security.some((names) => names.length)) return undefined
  return literal(
    security.map((names, alternative) =>
      Object.fromEntries(names.map((name, index) => [name, scopes?.[alternative]?.[index] ?? []])),
    ),
  )
}

/** The entries of `secretPlaces`. */
export function secretPlacesOf({ securitySchemes }: Api): string {
  const withSecrets = securitySchemes.filter(({ type }) => type !== 'mutualTLS')
  return literal(withSecrets.map((scheme) => [scheme.name, { ...placeOf(scheme) }]))
}

function placeOf(scheme: SecurityScheme): SecretPlace {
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
