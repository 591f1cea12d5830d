import type { Place } from '../../../diagnostics/place.ts'
import { nearest } from '../../../diagnostics/suggest.ts'
import type { Operation } from '../../api.ts'
import { pathVariables } from '../../values/path-template.ts'
import type { Reader } from '../reader.ts'
import { COMMON } from '../vocabulary.ts'

/** A placeholder as Express, Flask or a template language writes it: `:id`, `<int:id>`, `{{id}}`, `${id}`. */
const FOREIGN_PLACEHOLDER = /(?<=\/):([a-z_]\w*)|<(?:\w+:)?(\w+)>|\{\{(\w+)\}\}|\$\{(\w+)\}/i

export function checkPath(reader: Reader, path: string, at: Place): void {
  const report = (message: string, hint: string): void =>
    reader.report({ code: 'path-invalid', message, hint, at })
  const [written, ...names] = FOREIGN_PLACEHOLDER.exec(path) ?? []
  if (!path.startsWith('/')) {
    const hint = COMMON.pathItem.keys.has(path) ? 'Indent it under its path.' : `It is read as "/${path}".`
    report(`"${path}" stands among the paths, but does not start with "/".`, hint)
  } else if (written) {
    report(`"${written}" is not how a path names a parameter.`, `Write "{${names.join('')}}".`)
  } else if (/[{}]/.test(path.replace(/\{[^{}]+\}/g, ''))) {
    report(
      `A brace in "${path}" encloses no name, so it is sent as it is.`,
      'Write a parameter as in "/pets/{id}".',
    )
  }
}

/** Compares the placeholders of a path with the parameters that are `in: path`. */
export function checkPathParameters(reader: Reader, operation: Operation): void {
  const { path, parameters } = operation
  const placeholders = pathVariables(operation).map(({ name }) => name)
  const undeclared = new Set(placeholders)
  for (const parameter of parameters) if (parameter.in === 'path') undeclared.delete(parameter.name)
  for (const { name, in: location, at } of parameters) {
    if (location !== 'path' || placeholders.includes(name)) continue
    const [meant] = undeclared.size === 1 ? undeclared : [nearest(name, undeclared)]
    if (meant) undeclared.delete(meant)
    reader.report({
      code: 'path-parameter-mismatch',
      message: `${path} has no "{${name}}", so this parameter is never sent.`,
      hint: meant ? `Did you mean "${meant}"?` : `Write "{${name}}" in the path, or change "in".`,
      at,
    })
  }
  for (const name of undeclared) {
    reader.report({
      code: 'path-parameter-mismatch',
      message: `No parameter describes "{${name}}" of ${path}.`,
      hint:
        path.includes('?') && path.indexOf('?') < path.indexOf(`{${name}}`)
          ? 'Leave the query out of the path, and declare its parameters with "in: query".'
          : `Declare one with "name: ${name}" and "in: path".`,
      at: operation.at,
    })
  }
}

export function checkStatus(reader: Reader, status: string, at: Place): void {
  if (/^(?:[1-9](?:\d\d|xx|XX)|default)$/.test(status)) return
  reader.report({
    code: 'status-invalid',
    message: `"${status}" stands among the responses, but is not a status.`,
    hint: nearest(status, ['default'])
      ? 'Did you mean "default"?'
      : 'Write one code such as 200, a range such as 4XX, or "default". If it is none, check its indentation.',
    at,
  })
}

const USUAL_MEDIA_TYPES = [
  'application/json',
  'application/x-www-form-urlencoded',
  'application/octet-stream',
  'multipart/form-data',
  'text/plain',
]
/** Real types that are one letter from `application/json`. */
const LIKE_JSON = /^application\/(?:json[l5p]?|[bch]son)$/

export function checkMediaType(reader: Reader, mediaType: string, at: Place): void {
  if (mediaType === 'application/json') return
  const essence = mediaType.replace(/\s*;.*/s, '').toLowerCase()
  if (USUAL_MEDIA_TYPES.includes(essence) || LIKE_JSON.test(essence)) return
  const meant = nearest(essence, USUAL_MEDIA_TYPES, 1)
  if (!meant && essence.includes('/')) return
  reader.report({
    code: 'media-type-invalid',
    message: `"${mediaType}" is not a media type.`,
    hint: meant
      ? `Did you mean "${meant}"?`
      : 'Name one here, as in "application/json", and indent the rest under it.',
    at,
  })
}
