import { createEngine } from '../engine/engine.ts'
import { type Command, commonFlags, exitCodes } from './command.ts'
import { tally } from './wording.ts'

export const validate: Command = {
  about: 'Check a description against the OpenAPI schema, and report all that generating would',
  flags: { ...commonFlags, strict: { option: 'strict', about: 'Fail on any warning' } },
  examples: [
    ['openapi.yaml', 'Fail on errors'],
    ['openapi.yaml --strict', 'Fail on warnings too'],
  ],
  async run({ options }, terminal) {
    const diagnostics = await createEngine(options, { once: true, onProgress: terminal.progress }).validate()
    terminal.report(diagnostics)
    const warnings = tally(diagnostics)
    terminal.say(`${options.input} is valid${warnings && `, with ${warnings}`}.`)
    return exitCodes.success
  },
}
