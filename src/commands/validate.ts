import { createEngine } from '../engine/engine.ts'
import { isUrl, urlId } from '../source/ids.ts'
import { type Command, commonFlags, exitCodes } from './command.ts'
import { targetConflict, targetFlags, withTargetFlags } from './target-flags.ts'
import { count, tally } from './wording.ts'

export const validate: Command = {
  about: 'Check a description against the OpenAPI schema, and report all that generating would',
  flags: {
    ...targetFlags,
    out: {
      short: 'o',
      value: 'folder',
      option: 'outDir',
      about: 'Check against the proto lock in this folder',
    },
    ...commonFlags,
    strict: { option: 'strict', about: 'Fail on any warning' },
  },
  examples: [
    ['openapi.yaml', 'Fail on errors'],
    ['openapi.yaml --strict', 'Fail on warnings too'],
    ['openapi.yaml --mapping mapping.yaml', "Also list each rule's path, and fail if one names nothing"],
  ],
  conflict: targetConflict,
  async run(invocation, terminal) {
    const { options, host } = withTargetFlags(invocation)
    const { diagnostics, ruleChecks } = await createEngine(options, {
      ...host,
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
    terminal.say(
      `${isUrl(options.input) ? urlId(options.input) : options.input} is valid${warnings && `, with ${warnings}`}.`,
    )
    return exitCodes.success
  },
}
