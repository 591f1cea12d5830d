import type { Content, Operation, Parameter } from '../../../../model/api.ts'
import type { Json } from '../../../../model/schema.ts'
import { isToken } from '../../../../model/values/http.ts'
import { isJsonMediaType } from '../../../../model/values/media-type.ts'
import { pathVariables } from '../../../../model/values/path-template.ts'
import { call, record } from '../../print/layout.ts'
import { literal, quote } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import type { Route } from '../../runtime/server/route.ts'
import { mediaKind } from '../../runtime/shared/media-types.ts'
import { ancestry } from '../../shape/conjuncts.ts'
import { PARAMETER_GROUPS } from '../../shape/exchange.ts'
import { type Format, type Payload, payloadOf } from '../../shape/payload.ts'
import type { Endpoint, Method } from '../../survey/endpoint.ts'
import type { Inputs } from '../../survey/inputs.ts'
import { kindsOf, OBJECT } from '../../survey/json-kinds.ts'
import { formFields, hasFile, parameterField } from './syntax.ts'

const READERS: Partial<Record<Format, string>> = {
  json: 'readJson',
  jsonLines: 'readJsonLines',
  text: 'readText',
  blob: 'readBlob',
  form: 'readForm',
  multipart: 'readMultipart',
}

/** The formats that can all hold the same object. */
const STRUCTURED: Format[] = ['json', 'form', 'multipart']

/** `Accept` and `Content-Type` are negotiated. Holding them to a list would refuse a range or a `charset`. */
function isRead({ in: location, name, schema }: Parameter, inputs: Inputs): boolean {
  if (location !== 'header') return true
  const isListed =
    /^(?:accept|content-type)$/i.test(name) && ancestry([schema], inputs).some((each) => each.enum)
  return !isListed && isToken(name)
}

export function parametersOf(operation: Operation, inputs: Inputs): string | undefined {
  const variables = pathVariables(operation)
  const hasSearch = operation.parameters.some((each) => each.in === 'querystring')
  const groups = PARAMETER_GROUPS.flatMap(({ location, name: group }) => {
    const fields = operation.parameters
      .filter((each) => each.in === location && isRead(each, inputs))
      .map((each) => {
        const variable = location === 'path' ? variables.find(({ name }) => name === each.name) : undefined
        return [each.name, parameterField(each, variable?.pattern, inputs)]
      })
    return fields.length && !(hasSearch && location === 'query') ? [[group, Object.fromEntries(fields)]] : []
  })
  return groups.length ? literal(Object.fromEntries(groups)) : undefined
}

/** What reads a parameter that is `in: querystring`. */
export function searchOf({ parameters }: Operation, writer: SectionWriter): string | undefined {
  const whole = parameters.find((each) => each.in === 'querystring')
  if (!whole) return undefined
  const { mediaType = '', schema, encodings = [] } = whole
  if (!/urlencoded/i.test(mediaType))
    return writer.helper(isJsonMediaType(mediaType) ? 'jsonSearch' : 'textSearch')
  if (!(kindsOf(schema, writer.inputs.summary) & OBJECT)) return writer.helper('rawSearch')
  return call(writer.helper('formSearch'), ...formArguments({ schema, encodings }, writer.inputs))
}

/** A handler takes each media type that gives a value of its request's type, and that no other handler is for. */
export function bodiesOf(
  { operation, methods }: Endpoint,
  method: Method,
  body: Payload,
  writer: SectionWriter,
): string {
  const { inputs } = writer
  const contents = operation.body?.contents ?? []
  const isFree = ({ mediaType }: Content): boolean => !methods.some((each) => each.body === mediaType)
  const readers = new Map<string, string>()
  const add = (mediaType: string, format: Format, content: Content): void => {
    const reader = writer.helper(READERS[format] as string)
    const isForm = format === 'form' || format === 'multipart'
    for (const type of mediaType.replace(/;.*/s, '').toLowerCase().split(',')) {
      const range = type.includes('/') ? type.trim() : '*/*'
      if (!readers.has(range))
        readers.set(range, isForm ? call(reader, ...formArguments(content, inputs)) : reader)
    }
  }

  add(body.content.mediaType, body.format, body.content)
  for (const content of method.body ? [] : contents.filter(isFree)) {
    if (content === body.content) continue
    // The client sends a `Blob` with its own type, if the operation offers that.
    const { format } = body.format === 'blob' ? body : payloadOf(content, 'write', inputs)
    const isAlike = format === body.format || [format, body.format].every((each) => STRUCTURED.includes(each))
    if (isAlike) add(content.mediaType, format, { ...content, schema: content.schema ?? body.content.schema })
  }
  // The client sends a form that holds a file as multipart.
  const { schema, encodings } = body.content
  if (body.format === 'form' && !contents.some(({ mediaType }) => mediaKind(mediaType) === 'multipart')) {
    if (hasFile(formFields(schema, encodings, inputs))) add('multipart/form-data', 'multipart', body.content)
  }
  return record([...readers].map(([type, reader]) => `${quote(type)}: ${reader}`))
}

function formArguments(
  { schema, encodings }: Pick<Content, 'schema' | 'encodings'>,
  inputs: Inputs,
): string[] {
  const { fields, others } = formFields(schema, encodings, inputs)
  return [fields, ...(others ? [others] : [])].map((each) => literal(each as Json))
}

/** Operations whose paths differ only after `?` or `#` are told apart by that query, and by what they require. */
export function marksOf({ path, parameters }: Operation, inputs: Inputs): string | undefined {
  if (!/[?#]/.test(path)) return undefined
  const search = /^[^#]*\?([^#]*)/.exec(path)?.[1]
  const marks: NonNullable<Route['marks']> = Array.from(new URLSearchParams(search), ([name, value]) =>
    value.includes('{') ? ['query', name] : ['query', name, value],
  )
  for (const parameter of parameters) {
    const { in: location, name, required, schema } = parameter
    if (!required || (location !== 'query' && location !== 'header') || !isRead(parameter, inputs)) continue
    const [only, ...others] = ancestry([schema], inputs).findLast((each) => each.enum)?.enum ?? []
    marks.push(typeof only === 'string' && !others.length ? [location, name, only] : [location, name])
  }
  return marks.length ? literal(marks as Json) : undefined
}
