import { createEngine } from '../engine/engine.ts'
import { type Command, commonFlags, exitCodes } from './command.ts'
import { count, tally } from './wording.ts'

export const validate: Command = {
  about: 'Check a description against the OpenAPI schema, and report all that generating would',
  flags: { ...commonFlags, strict: { option: 'strict', about: 'Fail on any warning' } },
  examples: [
    ['openapi.yaml', 'Fail on errors'],
    ['openapi.yaml --strict', 'Fail on warnings too'],
  ],
  async run({ options }, terminal) {
    const { diagnostics, ruleChecks } = await createEngine(options, {
      once: true,
      onProgress: terminal.progress,
    }).validate()
    terminal.report(diagnostics)
    const marks = { found: '✓', 'not-found': '•', wildcard: '*' }
    const remarks = { found: '', 'not-found': ': not found', wildcard: ': a wildcard, not checked' }
    for (const { rule, outcome } of ruleChecks)
      terminal.say(`${marks[outcome]} ${rule.path}${remarks[outcome]}`)
    const missing = ruleChecks.filter(({ outcome }) => outcome === 'not-found').length
    if (missing) {
      terminal.say(`Not found: the path of ${count(missing, 'rule')}.`)
      return exitCodes.failure
    }
    const warnings = tally(diagnostics)
    terminal.say(`${options.input} is valid${warnings && `, with ${warnings}`}.`)
    return exitCodes.success
  },
}
