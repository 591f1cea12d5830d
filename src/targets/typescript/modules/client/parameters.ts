import type { Encoding, Operation, Parameter, Serialization } from '../../../../model/api.ts'
import { isJsonMediaType } from '../../../../model/values/media-type.ts'
import { pathVariables } from '../../../../model/values/path-template.ts'
import { call, record } from '../../print/layout.ts'
import { quote, valueKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import { PARAMETER_GROUPS } from '../../shape/exchange.ts'
import { DELIMITERS } from '../../shape/headers.ts'

/** The helpers for `allowReserved`. A header is never percent-encoded, so it needs none. */
const RESERVED: Partial<Record<Parameter['in'], string>> = {
  path: 'reservedInPath',
  query: 'reservedInQuery',
  cookie: 'reservedInCookie',
}

/** The styles of the parameters that are not written in the usual way for their place. */
export function stylesOf(operation: Operation, writer: SectionWriter): string | undefined {
  const variables = pathVariables(operation)
  const entriesOf = (parameter: Parameter): string[] => {
    const { name, in: location, mediaType = '' } = parameter
    const pattern = location === 'path' && variables.find((each) => each.name === name)?.pattern
    if (pattern) return [`encode: ${call(writer.helper('segments'), quote(pattern))}`]
    if (isJsonMediaType(mediaType)) return ['json: true']
    const usual = location === 'path' || location === 'header' ? 'simple' : 'form'
    return styleEntries(parameter, usual, RESERVED[location], writer)
  }
  const groups = PARAMETER_GROUPS.flatMap(({ location, name }) => {
    const members = operation.parameters.filter((each) => each.in === location)
    const styles = members.flatMap((each) => entry(each.name, entriesOf(each)))
    return entry(name, styles)
  })
  return groups.length ? record(groups) : undefined
}

/** What writes a parameter that is `in: querystring`. */
export function searchOf({ parameters }: Operation, writer: SectionWriter): string | undefined {
  const { mediaType, encodings = [] } = parameters.find((each) => each.in === 'querystring') ?? {}
  if (mediaType === undefined) return undefined
  if (/urlencoded/i.test(mediaType))
    return call(writer.helper('formQuery'), ...encodingArguments(encodings, 'form', writer))
  return writer.helper(isJsonMediaType(mediaType) ? 'jsonQuery' : 'textQuery')
}

/** The argument that says how a form's fields are written, if any has an `encoding`. */
export function encodingArguments(
  encodings: Encoding[],
  format: 'form' | 'multipart',
  writer: SectionWriter,
): string[] {
  // A part is never percent-encoded.
  const reserved = format === 'form' ? RESERVED.query : undefined
  const fields = encodings.flatMap(({ property, contentType, serialization }) => {
    if (serialization) return entry(property, styleEntries(serialization, undefined, reserved, writer))
    return entry(property, contentType ? [`type: ${quote(contentType)}`] : [])
  })
  return fields.length ? [record(fields)] : []
}

function styleEntries(
  { style, explode, allowReserved }: Serialization,
  usual: string | undefined,
  reserved: string | undefined,
  writer: SectionWriter,
): string[] {
  // To the runtime, these are the style `form` with another delimiter or other escapes.
  const delimiter = DELIMITERS[style]
  const base = delimiter || style === 'cookie' ? 'form' : style
  const encode = style === 'cookie' ? 'plainCookie' : allowReserved && reserved
  const explodesAsUsual = explode === (base === 'form') || style === 'deepObject'
  return [
    ...(base === usual ? [] : [`style: ${quote(base)}`]),
    ...(delimiter ? [`delimiter: ${quote(delimiter)}`] : []),
    ...(explodesAsUsual ? [] : [`explode: ${explode}`]),
    ...(encode ? [`encode: ${writer.helper(encode)}`] : []),
  ]
}

function entry(key: string, entries: string[]): string[] {
  return entries.length ? [`${valueKey(key)}: ${record(entries)}`] : []
}
