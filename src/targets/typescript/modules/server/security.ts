import type { Api, Operation, SecurityScheme } from '../../../../model/api.ts'
import type { Templates } from '../../../../render/templates.ts'
import { capitalize } from '../../../naming.ts'
import { docComment } from '../../print/doc.ts'
import { literal, typeKey } from '../../print/literal.ts'
import type { SecretPlace } from '../../runtime/server/checker.ts'
import { orInherited, secretType } from '../members.ts'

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
  return { in: 'authorization', name: capitalize(word) }
}

/** The members of `Checkers`. `checker` is the name that the type `Checker` has in the output. */
export function checkersOf(
  { securitySchemes }: Api,
  hasDocs: boolean,
  checker: string,
  templates: Templates,
): string {
  const schemes = securitySchemes.map((scheme) => ({
    doc: hasDocs ? docComment(scheme.name, scheme) : '',
    key: typeKey(scheme.name),
    type: orInherited(`${checker}<${secretType(scheme)}>`, scheme.name),
  }))
  return templates.render('parts/checkers', { schemes, checker }).trimEnd()
}
