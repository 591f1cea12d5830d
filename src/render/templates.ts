import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { loadCompiler } from './compiler.ts'
import { compileOptions, helpers } from './helpers.ts'
import { precompiled } from './precompiled.ts'
import { runtime } from './runtime.ts'

export interface Templates {
  /** Lays out `view` with the template `<name>.hbs`. */
  render(name: string, view: object): string
}

type Render = (view: object) => string

/** By target, then by name. Built-in templates do not change, so all runs of a process share them. */
const preparedByTarget = new Map<string, Map<string, Render>>()

/** A target's built-in templates. */
export function createTemplates(target: string): Templates {
  const prepared = preparedByTarget.get(target) ?? new Map<string, Render>()
  preparedByTarget.set(target, prepared)
  return {
    render(name, view) {
      if (!prepared.has(name)) prepared.set(name, prepare(`${target}/${name}`))
      return (prepared.get(name) as Render)(view)
    },
  }
}

function prepare(id: string): Render {
  const template = precompiled[id] ?? sourceOf(id)
  if (typeof template !== 'string') return (view) => template(view, runtime)
  const handlebars = loadCompiler().create()
  handlebars.registerHelper(helpers)
  return handlebars.compile(template, compileOptions)
}

function sourceOf(id: string): string {
  const manifest = createRequire(import.meta.url).resolve('unplugin-openapi-models/package.json')
  return readFileSync(join(manifest, `../templates/${id}.hbs`), 'utf8')
}
