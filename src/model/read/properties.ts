import type { Node } from '../../source/types.ts'
import { blank } from '../blank.ts'
import type { Property, Schema } from '../schema.ts'
import { looksLikeSchema } from './mistakes/intent.ts'
import { checkPropertyName } from './mistakes/schemas.ts'
import { isObjectNode, type ObjectNode, type Raw } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'

type ReadSchema = (reader: Reader, value: unknown, at: Node['at']) => Schema

/**
 * Reads `properties` into `schema`, and gives the names of those that say `required: true`.
 * Many descriptions write a `$ref` there, to a map that they keep elsewhere.
 */
export function readProperties(reader: Reader, schema: Schema, node: Node, read: ReadSchema): string[] {
  if (!isObjectNode(node)) return reportInvalid(reader, node, 'a map of schemas') ?? []
  const required: string[] = []
  const readMap = (own: Reader, map: ObjectNode, from?: ObjectNode): Property[] =>
    namesIn(map).map((name) => {
      const value = map.value[name]
      const at = map.at.child(name)
      if (name === 'items' || typeof value === 'boolean') checkPropertyName(reader, map, name)
      if ((value as Raw | null)?.required === true) {
        required.push(name)
        reader.report({
          code: 'required-on-property',
          message: `"required: true" stands on the property "${name}", not in its object's list.`,
          hint: `It is read as "required: [${name}]" on the object.`,
          at: at.child('required'),
        })
      }
      return {
        name,
        schema: from && reader.isInReferredMap ? referenceTo(reader, from, name) : read(own, value, at),
      }
    })

  schema.properties = readMap(reader, node)
  if (typeof node.value.$ref !== 'string') return required

  // Maps can lead to each other, so only the outermost is read in place. The properties of others become models.
  const inner: Reader = { ...reader, isInReferredMap: true }
  const taken = new Set(namesIn(node))
  for (const { map, from } of referredMaps(reader, node)) {
    const properties = readMap(inner, map, from)
    schema.properties = [...properties.filter(({ name }) => !taken.has(name)), ...schema.properties]
    for (const { name } of properties) taken.add(name)
  }
  return required
}

/** A property may be called `$ref`, but then it holds a schema. */
function namesIn({ value }: ObjectNode): string[] {
  const names = Object.keys(value)
  return typeof value.$ref === 'string' ? names.filter((name) => name !== '$ref') : names
}

/** The maps that a chain of references leads through, each with the map that refers to it. */
function referredMaps(reader: Reader, start: ObjectNode): { map: ObjectNode; from: ObjectNode }[] {
  const maps: { map: ObjectNode; from: ObjectNode }[] = []
  const passed = new Set([start.value])
  for (let from = start; typeof from.value.$ref === 'string'; ) {
    const at = from.at.child('$ref')
    const ignore = (message: string, hint: string): void =>
      reader.report({ code: 'ref-misplaced', message, hint, at })
    const map = reader.documents.resolve(from.value.$ref, at, ({ message, hint }) => ignore(message, hint))
    if (!map) break
    if (!isObjectNode(map) || passed.has(map.value) || looksLikeSchema(map.value, true)) {
      ignore(
        'This reference stands in place of the properties, but does not lead to a map of them.',
        'It is ignored. Put it under the name of a property, or in an "allOf" to take over the properties of a schema.',
      )
      break
    }
    passed.add(map.value)
    maps.push({ map, from })
    from = map
  }
  return maps
}

function referenceTo(reader: Reader, from: ObjectNode, name: string): Schema {
  const ref = String(from.value.$ref)
  const segment = name.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25')
  const schema = blank(from.at)
  schema.ref = reader.models.resolve(
    `${ref}${ref.includes('#') ? '' : '#'}/${segment}`,
    from.at.child('$ref'),
  )
  return schema
}
