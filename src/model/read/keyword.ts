import type { Json, Schema } from '../schema.ts'
import { readDiscriminator } from './discriminator.ts'
import { REFERENCE } from './mistakes/keys.ts'
import { addExtension, texts } from './raw.ts'
import { type Reader, reportInvalid } from './reader.ts'
import { readCount, readFlag, readNumber, readText, readTexts, readTypes } from './values.ts'

/** Reads a keyword that holds no schema. Returns whether the key was one. */
export function readPlainKeyword(reader: Reader, schema: Schema, key: string, value: unknown): boolean {
  const { at } = schema
  switch (key) {
    case 'type':
      readTypes(reader, schema, value)
      break
    case '$ref':
      if (typeof value === 'string') schema.ref = reader.models.resolve(value, at.child(key))
      else reportInvalid(reader, { value, at: at.child(key) }, REFERENCE)
      break
    case 'description':
      schema.description = typeof value === 'string' ? value : readText(reader, value, at.child(key))
      break
    case 'format':
      schema.format = typeof value === 'string' ? value : readText(reader, value, at.child(key))
      break
    case 'title':
    case 'pattern':
    case 'contentMediaType':
    case 'contentEncoding':
      schema[key] = typeof value === 'string' ? value : readText(reader, value, at.child(key))
      break
    case 'example':
      schema.examples ??= [value as Json]
      break
    case 'examples':
      if (Array.isArray(value)) schema.examples = value
      break
    case 'required':
      // A boolean belongs to the parent, which reads it.
      if (typeof value !== 'boolean') schema.required = readTexts(reader, value, at.child(key))
      break
    case 'nullable':
    case 'x-nullable':
      if (value === true || readFlag(reader, value, at.child(key))) schema.nullable = true
      break
    case 'deprecated':
    case 'readOnly':
    case 'writeOnly':
    case 'uniqueItems':
      if (readFlag(reader, value, at.child(key))) schema[key] = true
      break
    case 'enum':
      if (Array.isArray(value)) schema.enum = value
      else reportInvalid(reader, { value, at: at.child(key) }, 'a list')
      break
    case 'x-enum-varnames':
    case 'x-enumNames':
      schema.enumNames = texts(value)
      break
    case 'default':
      schema.default = value as Json
      break
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      if (typeof value !== 'boolean') schema[key] = readNumber(reader, value, at.child(key))
      break
    case 'minimum':
    case 'maximum':
      schema[key] = readNumber(reader, value, at.child(key))
      break
    case 'multipleOf': {
      const step = readNumber(reader, value, at.child(key))
      if (step === undefined || step > 0) schema.multipleOf = step
      else reportInvalid(reader, { value, at: at.child(key) }, 'above 0')
      break
    }
    case 'minLength':
    case 'maxLength':
    case 'minItems':
    case 'maxItems':
    case 'minContains':
    case 'maxContains':
    case 'minProperties':
    case 'maxProperties':
      schema[key] = readCount(reader, value, at.child(key))
      break
    case 'discriminator':
      schema.discriminator = readDiscriminator(reader, { value, at: at.child(key) })
      break
    case '$dynamicRef':
    case '$recursiveRef':
      reader.report({
        code: 'dynamic-ref-widened',
        message: `"${key}" depends on where a schema is used, which generated code cannot follow.`,
        hint: 'Any value is accepted here. Use "$ref" if the target is always the same.',
        at: at.child(key),
      })
      break
    default:
      addExtension(schema, key, value)
      return false
  }
  return true
}
