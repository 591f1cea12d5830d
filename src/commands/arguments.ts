import { parseArgs } from 'node:util'
import { didYouMean } from '../diagnostics/suggest.ts'
import { complaintsAbout, headerFlaw, show } from '../engine/options/rules.ts'
import type { Options } from '../engine/types.ts'
import type { Command, Flag, Invocation } from './command.ts'
import { type Mistake, program, UsageError } from './command-line.ts'
import { withoutSecrets } from './secrets.ts'

interface Spelling {
  name: string
  flag: Flag
  takesValue: boolean
  isNegated: boolean
}

/** One use of a flag. */
interface Use extends Spelling {
  typed: string
  value: string | undefined
  index: number
  valueIndex: number
}

/** Reads the arguments of a command, which may start with its name. Throws a `UsageError` with every mistake. */
export function readArguments(args: readonly string[], name: string, command: Command): Invocation {
  const mistakes: Mistake[] = []
  const help = `Run "${program} ${name} --help" for the flags.`
  // An error quotes the argument at fault, so secrets are masked first.
  const all = findUses(withoutSecrets(args), args[0] === name ? 1 : 0, spellingsOf(command), help, mistakes)
  const operand = command.operand ? findOperand(all) : undefined
  const uses = all.filter((use) => use !== operand)
  if (command.operand && !operand) {
    mistakes.push({
      code: 'option-missing',
      message: `No <${command.operand}> is given.`,
      hint: help,
      index: args.length,
    })
  }

  const options: Record<string, unknown> = {}
  const switches = new Set<string>()
  const values = new Map<string, string[]>()
  for (const use of uses) {
    const { option, isList, isRepeatable } = use.flag
    if (option === 'headers') {
      options.headers = { ...(options.headers as object), ...readHeader(use, args, mistakes) }
      continue
    }
    const value = readValue(use, mistakes)
    if (value === undefined) continue
    if (!option) {
      if (typeof value === 'boolean') switches.add(use.name)
      else if (!isList && (values.get(use.name)?.[0] ?? value) !== value) mistakes.push(repeated(use))
      else values.set(use.name, [values.get(use.name) ?? [], value].flat().map(String))
    } else if (isList || isRepeatable) options[option] = [options[option] ?? [], value].flat()
    else if ((options[option] ?? value) === value) options[option] = value
    else mistakes.push(repeated(use))
  }
  if (mistakes.length === 0 && options.input === undefined && !command.findsInput) {
    const hint = `Name a file, a folder or a URL: "${program} ${name} openapi.yaml".`
    mistakes.push({ code: 'option-missing', message: 'No description is given.', hint, index: args.length })
  }
  if (mistakes.length > 0) throw new UsageError(args, mistakes)

  const spellings = new Set(uses.map(({ typed }) => typed))
  const invocation = {
    options: options as unknown as Options,
    switches,
    values,
    spellings,
    operand: operand?.value,
  }
  const conflict = command.conflict?.(invocation)
  if (!conflict) return invocation
  const index = uses.find((use) => use.name === conflict.flag)?.index ?? args.length
  throw new UsageError(args, [{ code: 'option-invalid', ...conflict, index }])
}

/** The operand may stand after the input too, which is known by its extension or its slash. */
function findOperand(uses: Use[]): Use | undefined {
  const positionals = uses.filter(({ typed }) => typed === '<input>')
  const [first, second] = positionals
  return positionals.find(({ value = '' }) => !looksLikeInput(value)) ?? (second && first)
}

export function looksLikeInput(argument: string): boolean {
  return /[\\/]|\.(?:json|ya?ml)$/i.test(argument)
}

/** By what is typed, dashes included. */
function spellingsOf({ flags }: Command): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>()
  for (const [name, flag] of Object.entries(flags)) {
    const spelling = { name, flag, takesValue: flag.value !== undefined, isNegated: false }
    for (const long of [name, ...(flag.aliases ?? [])]) spellings.set(`--${long}`, spelling)
    if (flag.short) spellings.set(`-${flag.short}`, spelling)
    if (flag.negated) spellings.set(`--no-${name}`, { ...spelling, takesValue: false, isNegated: true })
  }
  return spellings
}

function findUses(
  args: readonly string[],
  start: number,
  spellings: Map<string, Spelling>,
  help: string,
  mistakes: Mistake[],
): Use[] {
  // No flag is declared to the parser, which would take the `--check` of `--out --check` for a folder.
  const { tokens } = parseArgs({ args: [...args], strict: false, tokens: true })
  const uses: Use[] = []
  const queue = tokens.slice(start)
  for (let token = queue.shift(); token; token = queue.shift()) {
    const { index } = token
    if (token.kind === 'option-terminator') continue
    if (token.kind === 'positional') {
      const input = spellings.get('--input') as Spelling
      uses.push({ ...input, typed: '<input>', value: token.value, index, valueIndex: index })
      continue
    }
    // Only switches can be grouped: `-out` is a long flag with a dash too few.
    const isWhole = token.rawName.startsWith('--') || isGroup(args[index] as string, spellings)
    const typed = isWhole ? token.rawName : (args[index] as string)
    while (!isWhole && queue[0]?.index === index) queue.shift()
    const spelling = spellings.get(typed)
    const [next] = queue
    const takesNext =
      spelling?.takesValue !== false && token.value === undefined && next?.kind === 'positional'
    if (takesNext) queue.shift()
    const { value, index: valueIndex } = takesNext ? next : token
    if (spelling) uses.push({ ...spelling, typed, value, index, valueIndex })
    else {
      const longs = [...spellings.keys()].filter((each) => each.startsWith('--'))
      const hint = didYouMean(typed, longs) ?? help
      mistakes.push({ code: 'option-unknown', message: `There is no flag "${typed}".`, hint, index })
    }
    for (
      let [more] = queue;
      more?.kind === 'positional' && spelling?.flag.takesAlso?.(more.value);
      [more] = queue
    ) {
      uses.push({ ...spelling, typed, value: more.value, index, valueIndex: more.index })
      queue.shift()
    }
  }
  return uses
}

function isGroup(argument: string, spellings: Map<string, Spelling>): boolean {
  return [...argument.slice(1)].every((letter) => spellings.get(`-${letter}`)?.takesValue === false)
}

function readValue(use: Use, mistakes: Mistake[]): string | string[] | number | boolean | undefined {
  const { flag, typed, value, valueIndex: index } = use
  const complain = (message: string, hint: string): undefined =>
    void mistakes.push({ code: 'option-invalid', message, hint, index })
  if (!use.takesValue) {
    return value === undefined
      ? !use.isNegated
      : complain(`${typed} takes no value.`, `Write ${typed} alone.`)
  }
  if (!value) return complain(`${typed} needs a value.`, `Write --${use.name} <${flag.value}>.`)
  if (flag.negated && value === 'false') return false
  const single = flag.isNumber && !Number.isNaN(Number(value)) ? Number(value) : value
  const parsed = flag.isList ? value.split(',').map((item) => item.trim()) : single
  for (const complaint of flag.option ? complaintsAbout(flag.option, parsed) : []) {
    complain(`${typed} takes ${complaint.must}, not ${show(complaint.value)}.`, complaint.hint)
  }
  return parsed
}

/** Reads `-H 'Name: value'` from the arguments as they were typed, since `use.value` is masked. */
function readHeader(use: Use, args: readonly string[], mistakes: Mistake[]): Record<string, string> {
  const { typed, valueIndex: index } = use
  const text = (args[index] as string).slice(index === use.index ? typed.length + 1 : 0)
  const [, name, value = ''] = /^([^:]+):\s*(\S.*)$/s.exec(text) ?? []
  const hint = name
    ? headerFlaw(name, value)
    : `Write it in quotes, as in ${typed} 'Authorization: Bearer …'. If the value is a variable, is that set?`
  if (hint)
    mistakes.push({
      code: 'option-invalid',
      message: `${typed} takes a name, a colon and a value.`,
      hint,
      index,
    })
  return name ? { [name]: value } : {}
}

function repeated({ name, flag, value, index }: Use): Mistake {
  if (flag.option !== 'input') {
    return { code: 'option-invalid', message: `--${name} is set twice.`, hint: 'Keep one of the two.', index }
  }
  return {
    code: 'option-invalid',
    message: `"${value}" is a second input, but only one is read.`,
    hint: 'Put quotes round a path with spaces, and commas between the items of a list.',
    index,
  }
}
