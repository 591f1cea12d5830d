import { join } from 'node:path'
import { Place } from '../../../src/diagnostics/place.ts'
import { emptyMapping } from '../../../src/mapping/read/empty.ts'
import { applyRules } from '../../../src/mapping/rules/apply.ts'
import { buildApi } from '../../../src/model/build.ts'
import { createTemplates } from '../../../src/render/templates.ts'
import { readDocuments } from '../../../src/source/documents.ts'
import { createReader } from '../../../src/source/reader.ts'
import { loadTypeScript } from '../../../src/targets/typescript/load.ts'
import { description, project, writeFiles } from '../../support/project.ts'
import { loader, typeCheck } from '../../support/typescript.ts'

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const string = { type: 'string' }
export const integer = { type: 'integer' }
export const array = (items, rest = {}) => ({ type: 'array', items, ...rest })
export const object = (properties, required, rest = {}) => ({ type: 'object', properties, required, ...rest })
export const typeNamed = (name) => ({
  type: { name, arguments: [], dimensions: 0 },
  at: new Place('rules.yaml'),
})

/** Paths whose one operation answers with this schema. */
export const answering = (schema) => ({
  paths: {
    '/a': { get: { responses: { 200: { description: '', content: { 'application/json': { schema } } } } } },
  },
})

const VALIDATION = ['required', 'minLength', 'maxLength', 'minimum', 'maximum', 'pattern', 'message']

/** `rules` maps paths to settings, in which the keys of `validation` stand beside the others. */
export function mappingOf(rules, options = {}) {
  const ruleOf = ([path, settings]) => {
    const entries = Object.entries(settings)
    const validation = entries.filter(([key]) => VALIDATION.includes(key))
    return {
      path,
      at: Place.of('rules.yaml', ['rules', path]),
      ...Object.fromEntries(entries.filter(([key]) => !VALIDATION.includes(key))),
      validation: validation.length ? Object.fromEntries(validation) : undefined,
    }
  }
  const places = Object.fromEntries(
    Object.keys(options).map((key) => [key, Place.of('rules.yaml', ['global', key])]),
  )
  return { ...emptyMapping(), options, places, rules: Object.entries(rules).map(ruleOf) }
}

export async function apiIn(root) {
  const session = createReader({ root, input: 'openapi.json' }).begin()
  return (await readDocuments(session, () => {}, buildApi)).result
}

export function apiOf(schemas, rest = {}, files = {}) {
  return apiIn(project({ 'openapi.json': description(schemas, rest), ...files }))
}

const templates = createTemplates('typescript')
const typescript = await loadTypeScript()

export function render(api) {
  const layout = { modules: ['models', 'schemas'], split: 'none', virtualName: undefined }
  const plan = typescript.plan({ api, mapping: emptyMapping(), layout, templates, report: () => {} })
  return plan.assemble(new Map(plan.units.map((unit) => [unit, plan.render(unit).output])))
}

/** Applies rules to a description of these schemas. `rest` holds its other sections. */
export async function ruled(schemas, rules, { rest = {}, files = {}, ...options } = {}) {
  const before = await apiOf(schemas, rest, files)
  const problems = []
  const result = applyRules(before, mappingOf(rules, options), (problem) => problems.push(problem))
  const modelIn = (api, name) => [...api.models.values()].find((model) => model.name === name)
  let validators = null
  return {
    ...result,
    before,
    problems,
    codes: problems.map(({ code }) => code),
    names: [...result.api.models.values()].map(({ name }) => name),
    changed: [...result.api.models.values()]
      .filter((model) => model !== before.models.get(model.id))
      .map(({ name }) => name),
    model: (name) => modelIn(result.api, name),
    /** A model's schema as plain data. */
    schema: (name) => JSON.parse(JSON.stringify(modelIn(result.api, name).schema)),
    parse(name, value) {
      validators ??= loader(join(project(), 'js'), render(result.api))('schemas')
      return validators[`${name}Schema`].safeParse(value)
    },
    accepts(name, value) {
      return this.parse(name, value).success
    },
    /** The compiler's errors for the output and a program beside it. */
    check(program = 'export {}') {
      const root = project({ 'program.ts': program })
      writeFiles(root, Object.fromEntries(render(result.api).map(({ path, content }) => [path, content])))
      return typeCheck(root)
    },
  }
}
