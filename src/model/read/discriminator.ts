import type { Node } from '../../source/types.ts'
import type { Discriminator, ModelId } from '../schema.ts'
import { checkKeys } from './mistakes/keys.ts'
import { child, entries, isObjectNode, text } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'
import { COMMON } from './vocabulary.ts'

export function readDiscriminator(reader: Reader, node: Node): Discriminator | undefined {
  if (isObjectNode(node)) checkKeys(reader, node, COMMON.discriminator)
  // Swagger gives only the property's name.
  const property = text(node.value) ?? text(child(node, 'propertyName')?.value)
  if (property === undefined) return reportInvalid(reader, node, 'an object with a "propertyName"')

  const mapping = entries(child(node, 'mapping')).flatMap(([tag, target]) => {
    const model = readTarget(reader, target)
    return model === undefined ? [] : [{ tag, model }]
  })
  const fallback = child(node, 'defaultMapping')
  return { property, mapping, fallback: fallback && readTarget(reader, fallback) }
}

/** A target is a schema's name or a reference. A stale one is common, and costs only its tag. */
function readTarget(reader: Reader, { value, at }: Node): ModelId | undefined {
  const target = text(value) ?? ''
  const ignore = (reason: string): void =>
    reader.report({ code: 'discriminator-target-missing', message: reason, hint: 'This tag is ignored.', at })
  const isName = !/[#/]|\.(?:json|ya?ml)$/i.test(target)
  if (!isName) return reader.models.resolve(target, at, ({ message }) => ignore(message))

  const model = reader.models.declared(target)
  if (model === undefined) ignore(`No schema is named "${target}".`)
  return model
}
