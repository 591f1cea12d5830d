import { generate } from '../../../src/index.ts'
import { description, project } from '../../support/project.ts'

export const string = { type: 'string' }
export const integer = { type: 'integer' }
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest })
export const array = (items, rest = {}) => ({ type: 'array', items, ...rest })
export const content = (schema, type = 'application/json') => ({
  description: '',
  content: { [type]: { schema } },
})
export const query = (name, schema, rest = {}) => ({ name, in: 'query', schema, ...rest })
export const done = { 200: { description: '' } }
export const returning = (schema) => ({ get: { responses: { 200: content(schema) } } })
export const types = (...lines) => ({ types: lines.map((type) => ({ type })) })

/** A case's Java. Without `paths`, every schema is generated. */
export function generateCase({ schemas = {}, paths = {}, more, files, options, map = {}, mapping = {} }) {
  const root = project({ 'api.json': description(schemas, { paths, ...more }), ...files })
  const base = { options: { 'package-name': 'p', 'generated-annotation': false, ...options }, map }
  return generate({ root, input: 'api.json', target: 'java', mapping: [base, mapping], cache: false })
}

/** By simple name: a type's head, then its fields, constants or abstract methods, each on one line. */
export function outlines(files) {
  const own = files.filter(
    ({ path }) => path.endsWith('.java') && !/\/(?:validation|support|spring)\//.test(path),
  )
  return Object.fromEntries(
    own.map(({ path, content }) => [/([^/]+)\.java$/.exec(path)[1], outline(content)]),
  )
}

function outline(source) {
  const text = source
    .replace(/^(?:package|import) .*\n|^ *\/?\*.*\n/gm, '')
    .replace(/(?:^ {4}@.*\n)*^ {4}(?:private final|\w+\(\S+ value\)|public )[\s\S]*/m, '')
    .replace(/^(public record \w+)\(\n/m, '$1 {\n')
  const parts = text.split(/(?: \{|;|(?<=^ {4}[^ @].*),)$|^\).*|^\}(?!\))/m)
  return parts
    .map((part) =>
      part
        .replace(/\s+/g, ' ')
        .replace('( ', '(')
        .replace(/\b(?:public|private) /, '')
        .trim(),
    )
    .filter(Boolean)
}
