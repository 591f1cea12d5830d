import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { didYouMean } from '../diagnostics/suggest.ts'
import { looksLikeInput, readArguments } from './arguments.ts'
import { type Command, exitCodes } from './command.ts'
import { program, UsageError } from './command-line.ts'
import { explain } from './explain.ts'
import { generate } from './generate/command.ts'
import { commandHelp, programHelp } from './help.ts'
import { init } from './init/command.ts'
import { Terminal } from './terminal.ts'
import { validate } from './validate.ts'

const commands = new Map<string, Command>([
  ['generate', generate],
  ['validate', validate],
  ['explain', explain],
  ['init', init],
])

/** Runs the program, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', onOutputError)
  const terminal = new Terminal(process)
  try {
    return await dispatch(args, terminal)
  } catch (error) {
    if (!(error instanceof UsageError)) {
      terminal.fail(error)
      return exitCodes.failure
    }
    terminal.report(error.diagnostics)
    return exitCodes.usage
  }
}

/** A reader that has seen enough, such as `head`, closes its pipe. Any other failure loses output. */
function onOutputError({ code }: NodeJS.ErrnoException): void {
  if (code === 'EPIPE') return
  process.stderr.write(`The output cannot be printed (${code}).\n`, () => process.exit(exitCodes.failure))
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<number> {
  const has = (...flags: string[]): boolean =>
    args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).some((arg) => flags.includes(arg))
  const name = (args[0] === 'help' ? args[1] : args[0]) ?? ''
  const command = commands.get(name)

  if (args.length === 0) {
    terminal.say(programHelp(commands), 'stderr')
    return exitCodes.usage
  }
  if (args[0] === 'help' || has('--help', '-h', '-?')) {
    terminal.say(command ? commandHelp(name, command) : programHelp(commands))
    return exitCodes.success
  }
  if (has('--version', '-v')) {
    terminal.say(createRequire(import.meta.url)('unplugin-openapi-models/package.json').version)
    return exitCodes.success
  }
  // Without a command, the arguments are those of `generate`.
  const isWord = !name.startsWith('-') && !looksLikeInput(name) && !existsSync(name)
  if (!command && isWord) throw unknownCommand(args, name)
  const invocation = readArguments(args, command ? name : 'generate', command ?? generate)
  terminal.verbose = invocation.switches.has('verbose')
  return (command ?? generate).run(invocation, terminal)
}

function unknownCommand(args: readonly string[], name: string): UsageError {
  const names = [...commands.keys()]
  const hint =
    didYouMean(name, [...names, 'help', '--help', '--version']) ??
    `Start with ${names.join(', ')}, as in "${program} generate openapi.yaml --out src/api".`
  const message = `There is no command "${name}".`
  return new UsageError(args, [{ code: 'command-unknown', message, hint, index: 0 }])
}
