import type { Node } from '../../source/types.ts'
import type { Api, Server } from '../api.ts'
import { child, elements, isObjectNode, type ObjectNode, readDocs, text } from './raw.ts'
import { type Reader, section } from './reader.ts'
import { readSwaggerServers } from './swagger.ts'
import { readText } from './values.ts'

/** What a description says about the service as a whole. */
export function readService(
  reader: Reader,
  root: ObjectNode,
): Omit<Api, 'models' | 'operations' | 'securitySchemes'> {
  const isSwagger = reader.dialectOf(root.at.file) === 'swagger'
  const info = section(reader, root, 'info')
  if (!info) {
    const hint = 'Add "info" with a "title" and a "version". Generated code does not depend on it.'
    reader.report({ code: 'info-missing', message: 'The description has no "info".', hint, at: root.at })
  }
  const version = child(info, 'version')

  return {
    title: text(info?.value.title),
    version: version && readText(reader, version.value, version.at),
    servers: isSwagger ? readSwaggerServers(root.value) : readServers(child(root, 'servers')),
    tags: listOf(root, 'tags').map(({ value }) => ({ ...readDocs(value), name: text(value.name) ?? '' })),
  }
}

function listOf(root: ObjectNode, key: string): ObjectNode[] {
  return elements(child(root, key)).filter(isObjectNode)
}

export function readServers(list: Node | undefined): Server[] {
  return elements(list).filter(isObjectNode).flatMap(readServer)
}

function readServer(node: ObjectNode): Server[] {
  const defaultOf = (placeholder: string, name: string): string =>
    text(child(child(child(node, 'variables'), name), 'default')?.value) ?? placeholder
  const url = text(node.value.url)?.replace(/\{([^{}]*)\}/g, defaultOf)
  return url === undefined ? [] : [{ url }]
}
