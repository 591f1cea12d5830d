import type { Node } from '../../source/types.ts'
import type { Api, Server, Tag } from '../api.ts'
import { checkKeys, follow, objectsIn, reportMissing } from './mistakes/keys.ts'
import { child, isObjectNode, type ObjectNode, readDocs, text } from './raw.ts'
import type { Reader } from './reader.ts'
import { checkMediaTypes, readSwaggerServers } from './swagger.ts'
import { readText } from './values.ts'
import { COMMON, OPENAPI, SWAGGER } from './vocabulary.ts'

/** What a description says about the service as a whole. */
export function readService(
  reader: Reader,
  root: ObjectNode,
): Omit<Api, 'models' | 'operations' | 'securitySchemes'> {
  const isSwagger = reader.dialectOf(root.at.file) === 'swagger'
  checkKeys(reader, root, (isSwagger ? SWAGGER : OPENAPI).root)
  if (isSwagger) for (const key of ['consumes', 'produces']) checkMediaTypes(reader, child(root, key))
  const info = follow(reader, child(root, 'info'), COMMON.info)
  if (!info) {
    const hint = 'Add "info" with a "title" and a "version". Generated code does not depend on it.'
    reader.report({ code: 'info-missing', message: 'The description has no "info".', hint, at: root.at })
  }
  const version = child(info, 'version')

  return {
    title: text(info?.value.title),
    version: version && readText(reader, version.value, version.at),
    servers: isSwagger ? readSwaggerServers(root.value) : readServers(reader, child(root, 'servers')),
    tags: objectsIn(reader, child(root, 'tags'), '{ name: pets }').map((tag) => readTag(reader, tag)),
  }
}

function readTag(reader: Reader, node: ObjectNode): Tag {
  checkKeys(reader, node, COMMON.tag)
  return { ...readDocs(node.value), name: text(node.value.name) ?? '' }
}

export function readServers(reader: Reader, list: Node | undefined): Server[] {
  return objectsIn(reader, list, '{ url: https://api.example.com }').flatMap((node) =>
    readServer(reader, node),
  )
}

function readServer(reader: Reader, node: ObjectNode): Server[] {
  checkKeys(reader, node, COMMON.server)
  if (!('url' in node.value)) reportMissing(reader, node, COMMON.server, 'url', 'It is ignored. Add one.')
  const defaultOf = (placeholder: string, name: string): string => {
    const variable = child(child(node, 'variables'), name)
    if (isObjectNode(variable)) checkKeys(reader, variable, COMMON.serverVariable)
    const value = text(child(variable, 'default')?.value)
    if (value !== undefined) return value
    reader.report({
      code: 'key-missing',
      message: `"${placeholder}" has no default, so it stays in the URL.`,
      hint: `Add "variables: { ${name}: { default: … } }" to the server.`,
      at: node.at.child('url'),
    })
    return placeholder
  }
  const url = text(node.value.url)?.replace(/\{([^{}]*)\}/g, defaultOf)
  return url === undefined ? [] : [{ url }]
}
