import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '../../src/index.ts'
import { description, project, repository } from '../support/project.ts'

export const pets = description({
  Named: {
    type: 'object',
    required: ['name'],
    properties: { name: { type: 'string', description: 'Its\nname' } },
  },
  Pet: {
    description: 'A <pet> & "friend"',
    allOf: [
      { $ref: '#/components/schemas/Named' },
      {
        type: 'object',
        properties: {
          'tag-list': { type: 'array', items: { type: 'string' } },
          status: { $ref: '#/components/schemas/Status' },
        },
      },
    ],
  },
  Status: { type: 'string', enum: ['on-hold', 'sold'] },
})

/** A project with a description and these files in `templates`, and the options that read it. */
export function withTemplates(templates, options = {}, api = pets) {
  const files = Object.entries(templates).map(([name, text]) => [`templates/${name}`, text])
  const root = project({ 'api.json': api, ...Object.fromEntries(files) })
  return { root, input: 'api.json', templates: 'templates', ...options }
}

export const byPath = ({ files }) => Object.fromEntries(files.map(({ path, content }) => [path, content]))

export const filesOf = async (options) => byPath(await generate(options))

/** A target's public templates, by file name. */
export function builtIn(target) {
  const folder = join(repository, 'templates', target)
  const names = readdirSync(folder).filter((name) => name.endsWith('.hbs'))
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]))
}
