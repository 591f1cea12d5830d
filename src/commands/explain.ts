import { createEngine } from '../engine/engine.ts'
import { type Command, commonFlags, exitCodes } from './command.ts'
import { targetConflict, targetFlags, withTargetFlags } from './target-flags.ts'

const { strict, verbose, templates, 'template-dir': folder, ...flags } = { ...targetFlags, ...commonFlags }

export const explain: Command = {
  about: "Show a model's or a property's final type, and the rules and lines that shaped it",
  operand: 'path',
  findsInput: true,
  flags,
  examples: [
    ['Order.total openapi.yaml --mapping mapping.yaml', 'One property'],
    ['Order.total', "The same, with the project's description and the mapping beside it"],
  ],
  conflict: targetConflict,
  async run(invocation, terminal) {
    const given = invocation.options
    const found =
      given.input === undefined && (await import('./init/project.ts')).findProject(given.root ?? '.')
    const files = { ...found, ...given }
    if (found) terminal.say(`Using ${[files.input, files.mapping ?? []].flat().join(' and ')}.`, 'stderr')
    const { options, host } = withTargetFlags({ ...invocation, options: files })
    const engine = createEngine(options, { ...host, once: true, onProgress: terminal.progress })
    terminal.say((await engine.explain(invocation.operand ?? '')).join('\n'))
    return exitCodes.success
  },
}
