import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { mappingFile } from '../../../src/mapping/read/keys.ts'
import { repository } from '../../support/project.ts'
import { readInline } from './support.ts'

const path = join(repository, 'mapping.schema.json')
const types = readFileSync(join(repository, 'src/mapping/file.ts'), 'utf8')
const { statements } = ts.createSourceFile('file.ts', types, ts.ScriptTarget.Latest, true)

/** The comment on a key of a public interface, or of one that it extends. */
function docsOf(name, key) {
  const { members, heritageClauses } = statements.find((statement) => statement.name.text === name)
  const member = members.find((candidate) => candidate.name?.text === key)
  if (!member) return docsOf(heritageClauses[0].types[0].expression.text, key)
  const [{ comment, tags }] = member.jsDoc
  return comment ? { description: comment } : { description: tags[0].comment, deprecated: true }
}

/** Jsome saves what is unset as null. Elsewhere that is allowed only where lines may be commented out. */
const hasNulls = new Set(['GlobalSection', 'RuleEntry', 'RuleValidation'])

function scalarSchema({ text, flag, words, number }, isNullable) {
  if (words) return { enum: [...(flag ? [true, false] : []), ...words] }
  const numeric = { count: 'integer', any: 'number' }[number]
  const names = [text && 'string', flag && 'boolean', numeric, isNullable && 'null'].filter(Boolean)
  return { type: names.length > 1 ? names : names[0], ...(number === 'count' && { minimum: 0 }) }
}

function schemaOf(shape, definitions, isNullable = false) {
  if (shape.kind === 'anything') return {}
  if (shape.kind === 'scalar') return scalarSchema(shape, isNullable)
  if (shape.kind === 'list') {
    const items = schemaOf(shape.item, definitions)
    return { type: ['array', ...(shape.mayBeBare ? [items.type] : []), 'null'], items }
  }
  if (shape.kind === 'dictionary') {
    const names = shape.prefix && { propertyNames: { pattern: `^${shape.prefix}` } }
    return { type: ['object', 'null'], ...names, additionalProperties: schemaOf(shape.value, definitions) }
  }
  const { name, keys, others } = shape
  const properties = Object.entries(keys).map(([key, member]) => [
    key,
    { ...docsOf(name, key), ...schemaOf(member, definitions, hasNulls.has(name)) },
  ])
  definitions[name] = {
    type: ['object', 'null'],
    properties: Object.fromEntries(properties),
    ...(others && { patternProperties: { [others.pattern.source]: schemaOf(others.shape, definitions) } }),
    additionalProperties: false,
  }
  // In draft 7, nothing beside a `$ref` counts.
  return { allOf: [{ $ref: `#/definitions/${name}` }] }
}

// After a change to the keys: npx vitest run test/mapping/read/schema -u
test('mapping.schema.json is that of the table of keys', async () => {
  const all = {}
  schemaOf(mappingFile, all)
  const { MappingFile, ...definitions } = all
  const head = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'unplugin-openapi-models mapping',
  }
  const text = JSON.stringify({ ...head, ...MappingFile, definitions }, null, 2)
  const onOneLine = (list) =>
    `[${JSON.parse(list)
      .map((item) => JSON.stringify(item))
      .join(', ')}]`
  await expect(`${text.replace(/\[\n[^{\]]*\]/g, onOneLine)}\n`).toMatchFileSnapshot(path)
})

test.each([
  [{ 'openapi-processor-mapping': 'v18', options: null, 'x-anchors': [1] }, true],
  [{ options: { 'bean-validation': 'jakarta', 'base-path': { 'server-url': 1 } } }, true],
  [
    { map: { paths: { '/a': { null: 'a.B', COPY: { exclude: true } } }, extensions: { 'x-a': 'a @ B' } } },
    true,
  ],
  [
    { global: { namespace: null }, rules: { A: null, 'A.b': { default: [], validation: { minimum: 0.5 } } } },
    true,
  ],
  [{ option: {} }, false],
  [{ options: { 'model-type': 'class' } }, false],
  [{ map: { paths: { a: {} } } }, false],
  [{ map: { types: [{ name: 'a => B' }] } }, false],
  [{ rules: { A: { validation: { minLength: -1 } } } }, false],
])('the schema and the reader agree on %j', (mapping, isValid) => {
  const ajv = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true })
  expect(ajv.validate(JSON.parse(readFileSync(path, 'utf8')), mapping)).toBe(isValid)
  expect(readInline(mapping).found).toHaveLength(isValid ? 0 : 1)
})
