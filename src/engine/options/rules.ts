import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Problem } from '../../diagnostics/types.ts'
import { isUrl } from '../../source/ids.ts'
import { MODULE_NAMES } from '../../targets/module-list.ts'
import type { Options } from '../types.ts'

/** What is wrong with a value, to follow the option's name in a sentence. */
export interface Complaint {
  must: string
  hint: string
  /** The value, or the item of a list, that is meant. */
  value: unknown
}

export interface OptionProblem extends Omit<Problem, 'at'> {
  option: string
}

type Rule = (value: unknown) => Complaint[]

function rule(must: string, hint: string, fits: (value: unknown) => boolean): Rule {
  return (value) => (fits(value) ? [] : [{ must, hint, value }])
}

function oneOf(...choices: string[]): Rule {
  const quoted = choices.map((choice) => `"${choice}"`)
  const must = [quoted.slice(0, -1).join(', '), quoted.at(-1)].filter(Boolean).join(' or ')
  return (value) => {
    if (choices.includes(value as string)) return []
    const guess = typeof value === 'string' ? didYouMean(value, choices) : undefined
    return [{ must, hint: guess ?? `Use ${must}.`, value }]
  }
}

function listOf(item: Rule, example: string, fewest: 0 | 1): Rule {
  const must = fewest ? 'a list with at least one item' : 'a list'
  return (value) =>
    Array.isArray(value) && value.length >= fewest
      ? [...value].flatMap((each) => item(each))
      : [{ must, hint: `For example: ["${example}"].`, value }]
}

const isPath = (value: unknown): boolean => typeof value === 'string' && /^[^\0]+$/.test(value)
const isPathOrFalse = (value: unknown): boolean => value === false || isPath(value)
const isOrigin = (value: unknown): boolean => typeof value === 'string' && isUrl(value) && URL.canParse(value)
const isUrlPrefix = (value: unknown): boolean =>
  typeof value === 'string' && /^(?:\/[\w.~%@:+-]+)+\/?$/.test(value)
/** It becomes part of module ids and of file names. */
const isName = (value: unknown): boolean =>
  typeof value === 'string' && /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,63}$/u.test(value)

const origin = rule('an http(s) origin', 'Give the scheme too, as in "https://example.com".', isOrigin)
const mappingSource = rule(
  'a path, an object or a list of these',
  'Name a file, such as "api/mapping.yaml".',
  (value) =>
    isPath(value) ||
    (typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof URL)),
)
const overlayFile = rule(
  'a path or a list of paths',
  'Name a file, such as "api/overlay.yaml".',
  (value) => isPath(value) && !isUrl(value as string),
)
const headers: Rule = (value) => {
  const must = 'an object of header names and their texts'
  if (typeof value !== 'object' || value === null || Symbol.iterator in value) {
    return [{ must, hint: 'For example: { Authorization: "Bearer …" }.', value }]
  }
  return Object.entries(value).flatMap(([name, text]) => {
    const hint = headerFlaw(name, text)
    return hint ? [{ must, hint, value }] : []
  })
}
const isSeconds = (value: unknown): boolean => Number.isFinite(value) && (value as number) > 0
const byDefault = 'Leave it out to get the default.'

const rules: Record<keyof Options, Rule> = {
  input: rule('a path or a URL', 'Name the description, such as "api/openapi.yaml".', isPath),
  overlay: (value) => [value].flat().flatMap(overlayFile),
  mapping: (value) => [value].flat().flatMap(mappingSource),
  target: oneOf('typescript', 'java', 'csharp', 'fsharp', 'proto'),
  outDir: rule('a path', 'Name a folder, such as "src/api", or leave it out.', isPath),
  modules: listOf(oneOf(...MODULE_NAMES), 'models', 1),
  split: oneOf('model', 'none'),
  importExtension: oneOf('.js', '.ts', 'none'),
  name: rule('a word of letters, digits, "_", "-" and "."', 'For example: "petstore".', isName),
  dts: rule('a path or false', byDefault, isPathOrFalse),
  templates: rule('a path', 'Name a folder of .hbs files, or leave it out.', isPath),
  strict: rule('true or false', byDefault, (value) => typeof value === 'boolean'),
  allowRemote: listOf(origin, 'https://example.com', 0),
  headers,
  poll: rule(
    'a number of seconds above 0, or false',
    byDefault,
    (value) => value === false || isSeconds(value),
  ),
  mock: rule('the start of a path, other than "/"', 'For example: "/api".', isUrlPrefix),
  cache: rule('a path or false', byDefault, isPathOrFalse),
  root: rule('a path', byDefault, isPath),
}

/** What other generators call our options. */
const synonyms = new Map([
  ...['out', 'output', 'outputDir', 'outputPath'].map((word) => [word, 'outDir'] as const),
  ...['spec', 'schema', 'file', 'url', 'inputSpec'].map((word) => [word, 'input'] as const),
  ...['config', 'modifiers'].map((word) => [word, 'mapping'] as const),
  ['templateDir', 'templates'],
  ['cwd', 'root'],
  ['cacheDir', 'cache'],
])

/** Why a header cannot be sent, in words that do not give its value away. */
export function headerFlaw(name: string, value: unknown): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    return 'A header\'s name has no spaces or colons, as in "X-Api-Key".'
  if (typeof value !== 'string') return `The value of "${name}" is no text. Is an environment variable unset?`
  if (/^[\t -~\xa0-\xff]*$/.test(value.trim())) return undefined
  return `The value of "${name}" has a line break, or another character that a header cannot hold.`
}

export function complaintsAbout(option: keyof Options, value: unknown): Complaint[] {
  return value === undefined ? [] : rules[option](value)
}

/** All that is wrong with options that no compiler may have checked. */
export function checkOptions(options: object, isVirtual = false): OptionProblem[] {
  const problems = Object.entries(options).flatMap(([option, value]): OptionProblem[] => {
    if (!Object.hasOwn(rules, option)) return value === undefined ? [] : [unknownOption(option)]
    return complaintsAbout(option as keyof Options, value).map(({ must, hint, value }) => ({
      code: 'option-invalid',
      message: `The option "${option}" takes ${must}, not ${showOption(option, value)}.`,
      hint,
      option,
    }))
  })
  const { input, target = 'typescript' } = options as Partial<Options>
  if (isVirtual && target !== 'typescript' && !problems.length) {
    const message = `Only TypeScript can be served as virtual modules, not "${target}".`
    problems.push({
      code: 'option-invalid',
      message,
      hint: 'Set "outDir", and leave "dts" out.',
      option: 'target',
    })
  }
  if (input !== undefined) return problems
  const hint = 'Name the description: { input: "api/openapi.yaml" }.'
  return [
    { code: 'option-missing', message: 'The option "input" is missing.', hint, option: '' },
    ...problems,
  ]
}

function unknownOption(option: string): OptionProblem {
  const names = Object.keys(rules)
  return {
    code: 'option-unknown',
    message: `There is no option "${option}".`,
    hint: didYouMean(synonyms.get(option) ?? option, names) ?? `The options are ${names.join(', ')}.`,
    option,
  }
}

/** Like `show`, but it hides what may be a header, even under a misspelt option. */
export function showOption(option: string, value: unknown): string {
  const text = show(value)
  return /header/i.test(option) || didYouMean(option, ['headers']) ? text.replace(/".*"/s, '"…"') : text
}

/** A value on one line, much as it was written. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function') return '() => …'
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof URL) return 'new URL(…)'
  if (!Array.isArray(value)) return '{…}'
  return depth > 0 ? '[…]' : `[${value.map((item) => show(item, depth + 1)).join(', ')}]`
}
