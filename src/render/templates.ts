import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type Handlebars from 'handlebars'
import { hang, indent } from './text.ts'

export interface Templates {
  /** Lays out `view` with the template `<name>.hbs`. */
  render(name: string, view: object): string
}

const require = createRequire(import.meta.url)

/** A target's templates. Handlebars is loaded, and each template compiled, when first needed. */
export function createTemplates(target: string): Templates {
  const folder = join(dirname(require.resolve('unplugin-openapi-models/package.json')), 'templates', target)
  const compiled = new Map<string, Handlebars.TemplateDelegate>()
  let handlebars: typeof Handlebars | undefined

  function compile(name: string): Handlebars.TemplateDelegate {
    handlebars ??= createEnvironment()
    const source = readFileSync(join(folder, `${name}.hbs`), 'utf8')
    const template = handlebars.compile(source, {
      noEscape: true,
      knownHelpers: { hang: true, indent: true },
      knownHelpersOnly: true,
    })
    compiled.set(name, template)
    return template
  }

  return { render: (name, view) => (compiled.get(name) ?? compile(name))(view) }
}

function createEnvironment(): typeof Handlebars {
  const handlebars = (require('handlebars') as typeof Handlebars).create()
  handlebars.registerHelper({ hang, indent })
  return handlebars
}
