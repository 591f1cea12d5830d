import type { Api, SecurityScheme, Server } from '../api.ts'
import { child, elements, entries, isObjectNode, type ObjectNode, readDocs, text } from './raw.ts'
import { dereference, type Reader, reportInvalid, section } from './reader.ts'
import { readSwaggerServers } from './swagger.ts'
import { readText } from './values.ts'

/** What a description says about the service as a whole. */
export function readService(reader: Reader, root: ObjectNode): Omit<Api, 'models' | 'operations'> {
  const isSwagger = reader.dialectOf(root.at.file) === 'swagger'
  const info = section(reader, root, 'info')
  if (!info) {
    const hint = 'Add "info" with a "title" and a "version". Generated code does not depend on it.'
    reader.report({ code: 'info-missing', message: 'The description has no "info".', hint, at: root.at })
  }
  const version = child(info, 'version')
  const schemes = isSwagger
    ? section(reader, root, 'securityDefinitions')
    : section(reader, section(reader, root, 'components'), 'securitySchemes')

  return {
    title: text(info?.value.title),
    version: version && readText(reader, version.value, version.at),
    servers: isSwagger ? readSwaggerServers(root.value) : listOf(root, 'servers').flatMap(readServer),
    securitySchemes: entries(schemes).flatMap(([name, entry]) => {
      const node = dereference(reader, entry)
      return (node && readSecurityScheme(reader, name, node)) ?? []
    }),
    tags: listOf(root, 'tags').map(({ value }) => ({ ...readDocs(value), name: text(value.name) ?? '' })),
  }
}

function listOf(root: ObjectNode, key: string): ObjectNode[] {
  return elements(child(root, key)).filter(isObjectNode)
}

function readServer(node: ObjectNode): Server[] {
  const defaultOf = (placeholder: string, name: string): string =>
    text(child(child(child(node, 'variables'), name), 'default')?.value) ?? placeholder
  const url = text(node.value.url)?.replace(/\{([^{}]*)\}/g, defaultOf)
  return url === undefined ? [] : [{ url }]
}

function readSecurityScheme(reader: Reader, name: string, node: ObjectNode): SecurityScheme | undefined {
  const { type, scheme, in: location, name: parameter } = node.value
  const head = { ...readDocs(node.value), name }
  if (type === 'basic') return { ...head, type: 'http', scheme: 'basic' }
  if (type === 'http') return { ...head, type, scheme: text(scheme)?.toLowerCase() ?? 'bearer' }
  if (type === 'oauth2' || type === 'openIdConnect' || type === 'mutualTLS') return { ...head, type }
  const isLocation = location === 'query' || location === 'header' || location === 'cookie'
  if (type === 'apiKey' && isLocation && typeof parameter === 'string')
    return { ...head, type, in: location, parameter }
  return reportInvalid(reader, node, 'a security scheme')
}
