import type { Place } from '../../diagnostics/place.ts'
import { listOf } from '../../diagnostics/show.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Node } from '../../source/types.ts'
import type { Api, Operation, SecurityScheme } from '../api.ts'
import { ownName } from '../place-names.ts'
import { isSame } from '../same.ts'
import { isOpenApi32 } from './dialect.ts'
import { follow, objectsIn, reportMissing } from './mistakes/keys.ts'
import { child, elements, entries, isObjectNode, type ObjectNode, readDocs, text, texts } from './raw.ts'
import { type Reader, reportInvalid, section } from './reader.ts'
import { COMMON } from './vocabulary.ts'

/** A `security` list, with each scheme as it is written: a name or a URI. */
export function readRequirements(reader: Reader, node: Node | undefined): string[][] {
  return objectsIn(reader, node, '{ bearerAuth: [] }').map(({ value }) => Object.keys(value))
}

/** For each scheme of a `security` list, its scopes. Nothing if none has any. */
export function readScopes(node: Node | undefined): string[][][] | undefined {
  const scopes = elements(node)
    .filter(isObjectNode)
    .map(({ value }) => Object.values(value).map(texts))
  return scopes.flat(2).length ? scopes : undefined
}

/** The security schemes, and the operations with a scheme's name in place of each URI that leads to one. */
export function readSecurity(
  reader: Reader,
  root: ObjectNode,
  operations: Operation[],
): Pick<Api, 'securitySchemes' | 'operations'> {
  const schemes = new Schemes(reader, root)
  const general = readRequirements(reader, child(root, 'security'))
  const named = operations.map((operation) => {
    if (operation.security.every((keys) => keys.every((key) => schemes.declares(key)))) return operation
    const at = (isSame(operation.security, general) ? root : operation).at.child('security')
    const security = operation.security.map((keys, index) =>
      keys.map((key) => schemes.nameOf(key, at.child(index).child(key))),
    )
    return { ...operation, security }
  })
  return { securitySchemes: schemes.all, operations: named }
}

class Schemes {
  readonly all: SecurityScheme[] = []
  readonly #reader: Reader
  readonly #takesUris: boolean
  readonly #declared: Map<string, Node>
  readonly #namesByPlace = new Map<string, string>()

  constructor(reader: Reader, root: ObjectNode) {
    this.#reader = reader
    this.#takesUris = isOpenApi32(root)
    const declared =
      reader.dialectOf(root.at.file) === 'swagger'
        ? section(reader, root, 'securityDefinitions')
        : section(reader, section(reader, root, 'components'), 'securitySchemes')
    this.#declared = new Map(entries(declared))
    for (const [name, entry] of this.#declared) this.#add(name, entry)
  }

  declares(name: string): boolean {
    return this.#declared.has(name)
  }

  nameOf(key: string, at: Place): string {
    if (this.declares(key)) return key
    // A URI that leads nowhere is no worse than an unknown name, so it does not fail the run.
    const entry = this.#takesUris ? this.#reader.documents.resolve(key, at, () => {}) : undefined
    if (entry) return this.#namesByPlace.get(placeKey(entry)) ?? this.#addForeign(key, entry)
    this.#reader.report({
      code: 'security-scheme-missing',
      message: `There is no security scheme "${key}".`,
      hint: `The client has no credential for it. ${didYouMean(key, this.#declared.keys()) ?? 'Declare the scheme, or correct its name.'}`,
      at,
    })
    return key
  }

  /** A scheme of another document has the name that it has there, or else its URI. */
  #addForeign(uri: string, entry: Node): string {
    const own = ownName(entry.at)
    const name = this.declares(own) || this.all.some((each) => each.name === own) ? uri : own
    this.#add(name, entry)
    return name
  }

  #add(name: string, entry: Node): void {
    const node = follow(this.#reader, entry, COMMON.securityScheme)
    const scheme = node && readScheme(this.#reader, name, node)
    if (scheme) this.all.push(scheme)
    if (node && !this.#namesByPlace.has(placeKey(node))) this.#namesByPlace.set(placeKey(node), name)
    this.#namesByPlace.set(placeKey(entry), name)
  }
}

function placeKey({ at }: Node): string {
  return JSON.stringify([at.file, ...at.path])
}

function readScheme(reader: Reader, name: string, node: ObjectNode): SecurityScheme | undefined {
  const { type, scheme, in: location, name: parameter } = node.value
  const head = { ...readDocs(node.value), name }
  if (type === 'basic') return { ...head, type: 'http', scheme: 'basic' }
  if (type === 'http' && scheme === undefined)
    reportMissing(reader, node, COMMON.securityScheme, 'scheme', 'It is read as "scheme: bearer".')
  if (type === 'http') return { ...head, type, scheme: text(scheme)?.toLowerCase() ?? 'bearer' }
  if (type === 'oauth2' || type === 'openIdConnect' || type === 'mutualTLS') return { ...head, type }
  const isLocation = location === 'query' || location === 'header' || location === 'cookie'
  if (type === 'apiKey' && isLocation && typeof parameter === 'string')
    return { ...head, type, in: location, parameter }
  return reportInvalid(reader, node, 'a security scheme', `It is ignored. ${schemeHint(text(type) ?? '')}`)
}

function schemeHint(type: string): string {
  if (type === 'apiKey') return 'An apiKey needs a "name", and "in" with header, query or cookie.'
  if (/^(?:bearer|jwt)$/i.test(type)) return 'Write "type: http" and "scheme: bearer".'
  const types = ['apiKey', 'http', 'oauth2', 'openIdConnect', 'mutualTLS']
  return didYouMean(type, types) ?? `The types are ${listOf(types)}.`
}
