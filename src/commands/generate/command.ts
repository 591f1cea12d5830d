import { type Checked, createEngine, type Host } from '../../engine/engine.ts'
import type { Options } from '../../engine/types.ts'
import { DEFAULT_MODULES, MODULE_NAMES } from '../../targets/module-list.ts'
import { type Command, commonFlags, exitCodes } from '../command.ts'
import { jsomeHint, targetConflict, targetFlags, withTargetFlags } from '../target-flags.ts'
import type { Terminal } from '../terminal.ts'
import { count } from '../wording.ts'
import { type Job, jobsOf } from './jobs.ts'
import { tuneForOneRun } from './tuning.ts'
import { describe, diagnosticsOf, update } from './update.ts'

export const generate: Command = {
  about: 'Generate code from a description, and write or print it',
  flags: {
    out: {
      short: 'o',
      aliases: ['out-dir', 'output'],
      value: 'folder',
      option: 'outDir',
      about: 'Write the files here; without --out or --dts they are printed',
    },
    dts: {
      value: 'file',
      option: 'dts',
      about: "Write the declarations of the plugin's virtual modules",
      negated: 'Write no declarations (the default)',
    },
    watch: { short: 'w', about: 'Generate again whenever an input changes' },
    poll: {
      value: 'seconds',
      option: 'poll',
      isNumber: true,
      about: 'With --watch, check a URL this often (default: 2 on loopback, else never)',
      negated: 'Never check a URL for changes',
    },
    check: { about: 'Write nothing; list what is out of date, and fail if anything is' },
    modules: {
      value: 'list',
      option: 'modules',
      isList: true,
      about: `Any of ${MODULE_NAMES} (default: ${DEFAULT_MODULES})`,
    },
    split: { value: 'how', option: 'split', about: 'A file per model, or none: per module (default: model)' },
    'import-extension': {
      value: 'ending',
      option: 'importExtension',
      about: '.js, .ts or none, in relative imports (default: from tsconfig.json)',
    },
    name: { value: 'name', option: 'name', about: 'The <name> of virtual:<name>/… (default: openapi)' },
    ...targetFlags,
    yes: { short: 'y', isJsome: true, about: 'Has no effect, since nothing is ever asked' },
    ...commonFlags,
  },
  examples: [
    ['openapi.yaml --out src/api', 'Write files'],
    ['openapi.yaml --out src/api --check', 'In CI: fail if the committed files are out of date'],
    ['openapi.yaml --dts src/openapi.d.ts', 'Declare the virtual modules, so that tsc can run before Vite'],
    ['openapi.yaml --modules models > models.ts', 'Print the types'],
    ['-s schemas -c config.yaml -n Shop.Api -o Generated --modern', "C#, with Jsome's flags"],
  ],

  conflict(invocation) {
    const conflict = targetConflict(invocation)
    if (conflict) return conflict
    const { switches } = invocation
    const { options } = withTargetFlags(invocation)
    if (options.dts && (options.target ?? 'typescript') !== 'typescript') {
      return { flag: 'dts', message: 'Only TypeScript has declarations.', hint: 'Use --out <folder>.' }
    }
    if (switches.has('watch') && switches.has('check')) {
      return {
        flag: 'check',
        message: '--check and --watch exclude each other.',
        hint: 'Keep one of the two.',
      }
    }
    const flag = ['watch', 'check'].find((each) => switches.has(each))
    if (!flag || options.outDir || options.dts) return undefined
    const hint = 'Add --out <folder> or --dts <file>.'
    return { flag, message: `--${flag} needs to know where the output belongs.`, hint }
  },

  async run(invocation, terminal) {
    const { switches } = invocation
    const { options, host: surroundings } = withTargetFlags(invocation)
    const once = !switches.has('watch')
    const onProgress = once ? tuneForOneRun(terminal.progress) : terminal.progress
    const host = { ...surroundings, once, onProgress }
    const hint = jsomeHint(invocation)
    if (hint) terminal.say(hint, 'stderr')
    const jobs = jobsOf(options, host)
    if (jobs.length === 0) return print(options, host, terminal)
    try {
      if (switches.has('check')) return await check(jobs, terminal)
      if (switches.has('watch')) await (await import('./watch.ts')).watch(jobs, terminal)
      else {
        const { diagnostics, summary } = await update(jobs)
        terminal.report(diagnostics)
        terminal.say(summary)
      }
      return exitCodes.success
    } finally {
      for (const { engine } of jobs) await engine.close()
    }
  },
}

async function print(options: Options, host: Host, terminal: Terminal): Promise<number> {
  const engine = createEngine({ split: 'none', ...options }, host)
  const { files, diagnostics } = await engine.generate().finally(engine.close)
  terminal.report(diagnostics)
  const isAlone = files.length === 1
  terminal.print(
    files.map(({ path, content }) => (isAlone ? content : `==> ${path} <==\n${content}`)).join('\n'),
  )
  terminal.say(`Printed ${count(files.length, 'file')}. To write to a folder, add --out <folder>.`, 'stderr')
  return exitCodes.success
}

async function check(jobs: readonly Job[], terminal: Terminal): Promise<number> {
  const results: Checked[] = []
  for (const job of jobs) results.push(await job.check())
  terminal.report(diagnosticsOf(results))
  const changes = results.flatMap((result) => result.changes).sort((a, b) => (a.path < b.path ? -1 : 1))
  if (changes.length === 0) {
    terminal.say(`Up to date: ${describe(jobs, results)}`)
    return exitCodes.success
  }
  for (const { kind, path } of changes) terminal.say(`${kind.padEnd(8)}  ${path}`)
  terminal.say(`Out of date: ${count(changes.length, 'file')}. Run the same command without --check.`)
  return exitCodes.failure
}
