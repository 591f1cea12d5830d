import { memberOf } from '../values.ts'
import type { Bundle } from './bundle.ts'

/** One of the validator's errors. Its path leads to the key that is at fault, if there is one. */
export interface Finding {
  kind: 'unexpected' | 'missing' | 'choice' | 'type' | 'name' | 'no-match' | 'other'
  path: string[]
  /** The missing key, the allowed values, the wanted type or the pattern; else the validator's own words. */
  detail: string
}

const patterns: [Finding['kind'], RegExp][] = [
  ['unexpected', /^Property (.*) is not expected to be here$/s],
  ['missing', /^must have required property '(.*)'$/s],
  ['choice', /must be equal to one of the allowed values(?:: (.*))?$/s],
  ['type', /^type must be (.*)$/],
  ['name', /^Property ".*" must match pattern (.*)$/s],
  ['no-match', /^(?:oneOf|anyOf|if|not|propertyNames) /],
]

export function toFinding(message: string, path: string[]): Finding {
  for (const [kind, pattern] of patterns) {
    const match = pattern.exec(message)
    if (!match) continue
    const detail = match[1] ?? ''
    const key = kind === 'name' ? /^Property "(.*)" must/s.exec(message)?.[1] : undefined
    if (key !== undefined && key !== path.at(-1)) return { kind, detail, path: [...path, key] }
    return { kind, detail, path: kind === 'unexpected' ? [...path, detail] : path }
  }
  return { kind: 'other', path, detail: message }
}

/** The fields of Swagger's objects that have several forms. Each form that does not fit objects to them. */
const swaggerFields = new Set(
  `allowEmptyValue authorizationUrl collectionFormat default delete description enum examples exclusiveMaximum
  exclusiveMinimum flow format get head headers in items maxItems maxLength maximum minItems minLength minimum
  multipleOf name options parameters patch pattern post put required responses schema scopes tokenUrl type uniqueItems`.split(
    /\s+/,
  ),
)
const swaggerForms = /(?:^|\0)(?:parameters|paths|responses|securityDefinitions)\0[^\0]*\0[^\0]*$/

/** The values of the fields that choose a form. The other forms object to them, though they are right. */
const selectors: Record<'swagger' | 'openapi', RegExp> = {
  swagger:
    /^(?:in (?:body|formData|header|path|query)|type (?:apiKey|basic|oauth2)|flow (?:accessCode|application|implicit|password))$/,
  openapi: /^in (?:cookie|header|path|query)$/,
}

/**
 * A value that fits none of its possible forms is reported once for each form. This keeps what points at
 * the cause, and says of a value only that it fits no form if nothing in it is left to blame.
 */
export function withoutNoise(findings: Finding[], bundle: Bundle): Finding[] {
  const isSwagger = bundle.root.swagger !== undefined
  const keyOf = (path: string[]): string => path.join('\0')

  function isFromOtherForm({ kind, path }: Finding): boolean {
    const key = path.at(-1) ?? ''
    if (kind === 'unexpected') return isSwagger && swaggerFields.has(key) && swaggerForms.test(keyOf(path))
    const { value } = bundle.find(path)
    if (kind !== 'choice' || typeof value !== 'string') return false
    const isInForm = path.includes('securityDefinitions') || (key === 'in' && path.at(-3) === 'parameters')
    return isInForm && selectors[isSwagger ? 'swagger' : 'openapi'].test(`${key} ${value}`)
  }

  /** Among the findings of one place, the lowest says most. */
  function rank({ kind, path }: Finding): number {
    if (kind === 'no-match') return 4
    if (kind === 'unexpected') return 3
    if (kind === 'type') return 1
    return kind === 'choice' && typeof bundle.find(path).value !== 'string' ? 2 : 0
  }

  const ranked = findings.map((finding) => {
    const vague: Finding = { kind: 'no-match', path: finding.path.slice(0, -1), detail: '' }
    const kept = isFromOtherForm(finding) ? vague : finding
    return { finding: kept, key: keyOf(kept.path), rank: rank(kept) }
  })
  const best = new Map<string, number>()
  const ancestors = new Set<string>()
  for (const { finding, key, rank } of ranked) {
    best.set(key, Math.min(rank, best.get(key) ?? rank))
    for (let length = 0; length < finding.path.length; length++)
      ancestors.add(keyOf(finding.path.slice(0, length)))
  }
  return ranked
    .filter(({ key, rank }) => rank === best.get(key) && !(rank >= 3 && ancestors.has(key)))
    .map(({ finding }) => finding)
}

/** The validator makes up a version where there is none, so this must look first. */
export function versionFindings(bundle: Bundle): Finding[] {
  const { info } = bundle.root
  const version = memberOf(info, 'version')
  if (typeof info !== 'object' || typeof version === 'string') return []
  return version === undefined
    ? [{ kind: 'missing', path: ['info'], detail: 'version' }]
    : [{ kind: 'type', path: ['info', 'version'], detail: 'string' }]
}
