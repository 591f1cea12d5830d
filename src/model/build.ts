import type { Report } from '../diagnostics/types.ts'
import type { Documents, Node } from '../source/types.ts'
import type { Api, Model } from './api.ts'
import type { Memory } from './memory.ts'
import { ownName } from './place-names.ts'
import { type Dialect, declaredDialect, detectDialect, isJsonSchema } from './read/dialect.ts'
import { follow } from './read/mistakes/keys.ts'
import { checkPropertyName, checkTarget, checkUnreadKey, reportIdle } from './read/mistakes/schemas.ts'
import { readOnce } from './read/once.ts'
import { readOperations } from './read/operations.ts'
import { readOutline } from './read/outline.ts'
import { child, entries, isObjectNode, type ObjectNode, text } from './read/raw.ts'
import { type Reader, reportInvalid, section } from './read/reader.ts'
import { type Declaration, ModelRegistry, type PendingModel } from './read/registry.ts'
import { readSchema } from './read/schema.ts'
import { readSecurity } from './read/security.ts'
import { readService } from './read/service.ts'
import { checkUnusedComponents } from './read/unused.ts'
import { COMMON } from './read/vocabulary.ts'
import { breakInPlaceCycles } from './repair/cycles.ts'
import { withoutUnfitDefaults } from './repair/defaults.ts'
import { mergeDuplicates } from './repair/duplicates.ts'
import type { Schema } from './schema.ts'
import { ASSERTIONS } from './traverse/walk.ts'

/** What is read only for a target that asks for it. */
interface Extras {
  needsOutline?: boolean
  needsExamples?: boolean
}

/** Reads documents into the neutral model. After a reported error, the result is incomplete. */
export function buildApi(
  documents: Documents,
  report: Report,
  memory?: Memory,
  { needsOutline, needsExamples }: Extras = {},
): Api {
  const api: Api = { models: new Map(), operations: [], servers: [], securitySchemes: [], tags: [] }
  const dialects = documents.roots.map((root) => detectInputDialect(root, documents.isFolder, report))
  const roots = documents.roots.filter(
    (root, index): root is ObjectNode => isObjectNode(root) && !!dialects[index],
  )
  const dialect = dialects.find((each) => each !== undefined)
  const [root] = roots
  if (!dialect || !root) return api

  const fallback = documents.isFolder ? 'json-schema' : dialect
  const models = new ModelRegistry(documents)
  const used = new Set<unknown>()
  const reader: Reader = {
    documents: {
      resolve(ref, from, onProblem) {
        const node = documents.resolve(ref, from, onProblem)
        used.add(node?.value)
        return node
      },
      spelling: (at) => documents.spelling(at),
    },
    report,
    models,
    memory,
    readsExamples: needsExamples,
    dialectOf: (file) => declaredDialect(documents.rootOf(file)) ?? fallback,
  }
  if (isJsonSchema(dialect)) {
    models.declare(roots.flatMap((each) => schemaFileDeclarations(reader, each)))
  } else {
    models.declare(descriptionDeclarations(reader, root))
    Object.assign(api, readService(reader, root))
    Object.assign(api, readSecurity(reader, root, readOperations(reader, root)))
  }
  for (const pending of models.pending) api.models.set(pending.id, readModel(reader, pending))
  if (!isJsonSchema(dialect)) {
    for (const { node } of models.pending) used.add(node.value)
    checkUnusedComponents(reader, root, used)
  }

  if (documents.isFolder) mergeDuplicates(api.models, report)
  breakInPlaceCycles(api.models, report)
  const repaired = withoutUnfitDefaults(api, report)
  if (!needsOutline) return repaired

  // This comes last, so that what only an unused component refers to changes no other output.
  const known = models.pending.length
  const layout = readOutline(reader, isJsonSchema(dialect) ? undefined : root, repaired.operations)
  const all = new Map(repaired.models)
  for (const [index, pending] of models.pending.entries())
    if (index >= known) all.set(pending.id, readModel(reader, pending))
  if (all.size > repaired.models.size) breakInPlaceCycles(all, report)
  return { ...repaired, outline: { ...layout, models: all } }
}

function detectInputDialect(root: Node, isInFolder: boolean, report: Report): Dialect | undefined {
  const dialect = detectDialect(root, report)
  if (!dialect || !isInFolder || isJsonSchema(dialect)) return dialect
  report({
    code: 'not-a-description',
    message: 'An input folder holds JSON Schemas, but this file is an API description.',
    hint: 'Pass this file as the input, not its folder.',
    at: root.at,
  })
  return undefined
}

function descriptionDeclarations(reader: Reader, root: ObjectNode): Declaration[] {
  const components = section(reader, follow(reader, child(root, 'components'), COMMON.components), 'schemas')
  if (components && entries(child(root, 'definitions')).length) {
    const hint = 'Only those that a "$ref" names become models. Keep all schemas in one of the two.'
    reportIdle(reader, root.at, 'definitions', 'of its own beside "components.schemas"', hint)
  }
  return declarationsIn(reader, components ?? section(reader, root, 'definitions'))
}

function declarationsIn(reader: Reader, map: Node | undefined): Declaration[] {
  if (!isObjectNode(map)) {
    if (map?.value) reportInvalid(reader, map, 'a map of schemas')
    return []
  }
  return entries(map).map(([name, node]) => {
    if (typeof node.value === 'boolean') checkPropertyName(reader, map, name)
    return { name, node }
  })
}

function schemaFileDeclarations(reader: Reader, root: ObjectNode): Declaration[] {
  const declarations = ['definitions', '$defs'].flatMap((key) => declarationsIn(reader, child(root, key)))
  const isSchema = Object.keys(root.value).some(
    (key) => /^(?:type|const|\$ref)$/.test(key) || ASSERTIONS.has(key),
  )
  if (declarations.length && !isSchema) {
    for (const key in root.value) checkUnreadKey(reader, root, key)
    return declarations
  }

  const name = text(root.value.title)?.trim() || ownName(root.at)
  // `{ $ref: '#/definitions/Pet' }` in `Pet.json` only says which definition is the main one.
  const isPointer = declarations.some(
    ({ name: key }) => key === name && text(root.value.$ref)?.endsWith(`/${key}`),
  )
  return isPointer && !root.value.properties ? declarations : [{ name, node: root }, ...declarations]
}

function readModel(reader: Reader, { id, name, qualifiers, origin, node, aliases }: PendingModel): Model {
  const schema = readOnce(reader, ['model', id], [node, aliases], (each) => readAliased(each, node, aliases))
  return { id, name, qualifiers, origin, schema }
}

function readAliased(reader: Reader, node: Node, aliases: Node[]): Schema {
  const schema = readSchema(reader, node.value, node.at)
  for (const alias of aliases.toReversed()) {
    const { $ref, ...docs } = (alias as ObjectNode).value
    checkTarget(reader, $ref, alias.at)
    const stated = Object.entries(readSchema(reader, docs, alias.at)).filter(
      ([, value]) => value !== undefined,
    )
    Object.assign(schema, Object.fromEntries(stated), { at: node.at })
  }
  return schema
}
