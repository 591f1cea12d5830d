import { createEngine } from '../engine/engine.ts'
import { type Command, commonFlags, exitCodes } from './command.ts'

const { strict, verbose, ...flags } = commonFlags

export const explain: Command = {
  about: "Show a model's or a property's final type, and the rules and lines that shaped it",
  operand: 'path',
  findsInput: true,
  flags,
  examples: [
    ['Order.total openapi.yaml --mapping mapping.yaml', 'One property'],
    ['Order.total', "The same, with the project's description and the mapping beside it"],
  ],
  async run({ options, operand = '' }, terminal) {
    const found =
      options.input === undefined && (await import('../mapping/starter.ts')).findProject(options.root ?? '.')
    if (found)
      terminal.say(
        `Using ${[found.input, options.mapping ?? found.mapping ?? []].flat(2).join(' and ')}.`,
        'stderr',
      )
    const engine = createEngine({ ...found, ...options }, { once: true, onProgress: terminal.progress })
    terminal.say((await engine.explain(operand)).join('\n'))
    return exitCodes.success
  },
}
