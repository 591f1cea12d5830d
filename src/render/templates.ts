import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type Handlebars from 'handlebars'
import runtime from 'handlebars/runtime.js'
import { loadCompiler } from './compiler.ts'
import { compileOptions, helpers } from './helpers.ts'
import { precompiled } from './precompiled.ts'

export interface Templates {
  /** Lays out `view` with the template `<name>.hbs`. */
  render(name: string, view: object): string
}

type Render = (view: object) => string

const prepared = new Map<string, Render>()

/** A target's built-in templates. */
export function createTemplates(target: string): Templates {
  return {
    render(name, view) {
      const id = `${target}/${name}`
      if (!prepared.has(id)) prepared.set(id, prepare(id))
      return (prepared.get(id) as Render)(view)
    },
  }
}

function prepare(id: string): Render {
  const specification = precompiled[id]
  const handlebars = (specification ? (runtime as unknown as typeof Handlebars) : loadCompiler()).create()
  handlebars.registerHelper(helpers)
  if (specification) return handlebars.template(specification)
  const manifest = createRequire(import.meta.url).resolve('unplugin-openapi-models/package.json')
  return handlebars.compile(readFileSync(join(manifest, `../templates/${id}.hbs`), 'utf8'), compileOptions)
}
