import type Handlebars from 'handlebars'
import type { Position, Report } from '../../diagnostics/types.ts'
import type { Variables } from '../catalog.ts'
import { loadCompiler } from '../compiler.ts'
import { compileOptions, helpers } from '../helpers.ts'
import { checkTemplate, PRINTERS } from './check.ts'
import { imitateDotNet } from './dot-net.ts'
import { readFrontMatter } from './front-matter.ts'
import { parseTemplate } from './parse.ts'
import { type Complain, startOf, TemplateFailure, type TemplateSource } from './source.ts'

export interface CustomTemplate {
  hasFrontMatter: boolean
  extension: string | undefined
  /** Throws a `TemplateFailure`. It must not be called if an error was reported. */
  render(view: object): string
}

const knownHelpers = { ...compileOptions.knownHelpers, [PRINTERS.escaped]: true, [PRINTERS.plain]: true }

export function compileTemplate(
  { file, text }: TemplateSource,
  variables: Variables,
  isDotNet: boolean,
  report: Report,
): CustomTemplate {
  const below =
    (skipped: number): Complain =>
    (code, { line, column }, message, hint) =>
      report({ code, message, hint, at: { file, text, line: line + skipped, column } })
  const lines = text.split('\n')
  const { extension, length } = readFrontMatter(lines, below(0))
  const complain = below(length)
  const program = parseTemplate(lines.slice(length).join('\n'), complain)
  if (program) {
    checkTemplate(program, {
      root: variables,
      contexts: [variables],
      parameters: new Map(),
      isDotNet,
      complain,
    })
  }

  let template: Handlebars.TemplateDelegate | undefined
  return {
    hasFrontMatter: length > 0,
    extension,
    render(view) {
      try {
        template ??= createEnvironment(isDotNet).compile(program, { ...compileOptions, knownHelpers })
        return template(view)
      } catch (error) {
        const { message, position = { line: 1, column: 1 } } = error as Error & { position?: Position }
        const { name, ClassName, EnumName } = view as Record<string, string | undefined>
        const subject = name ?? ClassName ?? EnumName
        const isEndless = error instanceof RangeError
        throw new TemplateFailure({
          code: 'template-failed',
          message: `The template failed${subject ? ` for "${subject}"` : ''}: ${message}`,
          hint: isEndless
            ? 'Look for a partial that calls itself.'
            : 'Test a value with #if before you use it.',
          at: { file, text, line: position.line + length, column: position.column },
        })
      }
    },
  }
}

function createEnvironment(isDotNet: boolean): typeof Handlebars {
  const handlebars = loadCompiler().create()
  for (const [name, helper] of Object.entries(helpers)) handlebars.registerHelper(name, placingErrors(helper))
  if (isDotNet) imitateDotNet(handlebars)
  else
    for (const name of Object.values(PRINTERS))
      handlebars.registerHelper(name, (value) => String(value ?? ''))
  return handlebars
}

function placingErrors(helper: (a: unknown, b: unknown) => unknown): Handlebars.HelperDelegate {
  return (...values) => {
    try {
      return helper(values[0], values[1])
    } catch (error) {
      throw Object.assign(error as Error, { position: startOf(values.at(-1)) })
    }
  }
}
