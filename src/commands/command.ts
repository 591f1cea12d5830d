import type { Options } from '../engine/types.ts'
import type { Terminal } from './terminal.ts'

export interface Flag {
  /** One line of the help. */
  about: string
  /** What the help calls its value. A switch has none. */
  value?: string
  /** The option that it sets. */
  option?: keyof Options
  /** Its values add up, and may be separated by commas. */
  isList?: boolean
  /** Its values add up, and each is taken whole. */
  isRepeatable?: boolean
  /** Its option is a number. */
  isNumber?: boolean
  /** Which of the arguments that follow its value are further values. */
  takesAlso?(argument: string): boolean
  /** `--no-<name>` sets its option to false; this is that flag's line of the help. */
  negated?: string
  /** It comes from Jsome, and the help lists it apart from the everyday flags. */
  isJsome?: boolean
  short?: string
  aliases?: string[]
}

export interface Invocation {
  options: Options
  /** The switches that were given and that set no option, by name. */
  switches: ReadonlySet<string>
  /** The values of the other flags that set no option, by name. */
  values: ReadonlyMap<string, string[]>
  /** The flags as they were typed, such as `-o`. */
  spellings: ReadonlySet<string>
  /** The command's first argument, if it has an `operand`. */
  operand?: string | undefined
}

/** Why flags that are each valid make no sense together. */
export interface Conflict {
  flag: string
  message: string
  hint: string
}

export interface Command {
  about: string
  /** What the help calls an argument that stands before the input. */
  operand?: string
  /** Without an input, it looks for the project's description. */
  findsInput?: boolean
  /** By long name. */
  flags: Record<string, Flag>
  /** Each a line of arguments, and what it does. */
  examples: [string, string][]
  conflict?(invocation: Invocation): Conflict | undefined
  /** Gives the exit code. */
  run(invocation: Invocation, terminal: Terminal): Promise<number>
}

export const exitCodes = { success: 0, failure: 1, usage: 2 } as const

/** The flags of every command that reads a description. */
export const commonFlags: Record<string, Flag> = {
  input: { value: 'path', option: 'input', about: 'Another way to give <input>' },
  'schema-dir': {
    short: 's',
    value: 'folder',
    option: 'input',
    isJsome: true,
    about: 'A folder of JSON Schemas, as <input>',
  },
  overlay: {
    value: 'file',
    option: 'overlay',
    isRepeatable: true,
    about: 'An OpenAPI Overlay to apply first; can be repeated',
  },
  mapping: {
    short: 'c',
    aliases: ['config'],
    value: 'file',
    option: 'mapping',
    isRepeatable: true,
    about: 'A mapping or modifier file; can be repeated, and later ones win',
  },
  strict: { option: 'strict', about: 'Check against the OpenAPI schema, and fail on any warning' },
  'allow-remote': {
    value: 'origin',
    option: 'allowRemote',
    isList: true,
    about: 'Let a $ref fetch from this origin; can be repeated',
  },
  header: {
    short: 'H',
    value: 'name: value',
    option: 'headers',
    about: "Send this header to a URL input's origin; can be repeated",
  },
  cache: {
    value: 'folder',
    option: 'cache',
    about: 'Keep the cache here (default: under node_modules/.cache)',
    negated: 'Neither read nor write a cache',
  },
  root: { value: 'folder', option: 'root', about: 'What relative paths are relative to (default: .)' },
  verbose: { about: 'Show every diagnostic in full' },
  help: { short: 'h', about: 'Show this help' },
}
