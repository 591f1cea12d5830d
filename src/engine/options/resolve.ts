import { dirname, join, resolve } from 'node:path'
import { GenerationError } from '../../diagnostics/error.ts'
import type { MappingFile } from '../../mapping/read/api.ts'
import { isFolder } from '../../source/disk.ts'
import { fileId } from '../../source/ids.ts'
import type { Layout, LockFile } from '../../targets/types.ts'
import { throwOnErrors, toDiagnostic } from '../failures.ts'
import type { Options } from '../types.ts'
import { type CacheLocation, defaultCache } from './cache-location.ts'
import { pollSeconds } from './poll.ts'
import { checkOptions, show, showOption } from './rules.ts'

/** Options with their defaults. Every path but `input` is absolute. */
export interface ResolvedOptions {
  root: string
  input: string
  /** Relative to the root. */
  overlay: string[]
  /** Each path is relative to the root. */
  mapping: (string | MappingFile)[]
  target: NonNullable<Options['target']>
  outDir: string | undefined
  name: string
  dts: string | false
  layout: Layout
  /** Relative to the root. */
  templates: string | undefined
  chosenTemplates: readonly string[] | undefined
  namespace: string | undefined
  lock: LockFile
  strict: boolean
  allowRemote: readonly string[]
  headers: Record<string, string>
  /** `false` too if the input is no URL. */
  poll: number | false
  /** Without a last slash. */
  mock: string | undefined
  cache: CacheLocation | false
}

export interface Surroundings {
  /** Lay the files out as virtual modules, and write none. */
  virtual?: boolean | undefined
  /** The default of `root`, and what a relative `root` is relative to. */
  root?: string | undefined
  /** `--templates`: the only ones to render, as files in the templates' folder or by their built-in names. */
  chosenTemplates?: readonly string[] | undefined
  /** `--namespace`, which a mapping overrides. */
  namespace?: string | undefined
}

const file = '<options>'

/** Throws a `GenerationError` that lists all that is wrong with the options. */
export function resolveOptions(options: Options, host: Surroundings = {}): ResolvedOptions {
  assertValid(options, host)
  const root = resolve(host.root ?? '.', options.root ?? '.')
  const { input, target = 'typescript', name = 'openapi', strict = false, outDir, dts, cache } = options
  const defaultDts = (): string => join(isFolder(join(root, 'src')) ? 'src' : '.', `${name}.d.ts`)
  const mapping = [options.mapping ?? []]
    .flat()
    .map((each) => (typeof each === 'string' ? fileId(root, each) : each))
  const declarations = dts !== false && resolve(root, dts ?? defaultDts())
  // Only a mapping can make the output import the user's files, and so depend on where it is.
  const output = mapping.length
    ? resolve(root, (host.virtual ? declarations && dirname(declarations) : outDir) || '.')
    : root
  const lock = `${name}.proto.lock`
  return {
    root,
    input,
    overlay: [options.overlay ?? []].flat().map((path) => fileId(root, path)),
    mapping,
    target,
    outDir: outDir === undefined || host.virtual ? undefined : resolve(root, outDir),
    name,
    dts: declarations,
    layout: {
      modules: options.modules && [...new Set(options.modules)].sort(),
      split: host.virtual ? 'none' : (options.split ?? 'model'),
      importExtension: host.virtual ? undefined : options.importExtension,
      name: options.name,
      virtualName: host.virtual ? name : undefined,
      outputFromRoot: fileId(root, output) || '.',
      rootFromOutput: fileId(output, root) || '.',
    },
    templates: options.templates && fileId(root, options.templates),
    chosenTemplates: host.chosenTemplates,
    namespace: host.namespace,
    lock: {
      path: lock,
      file: outDir && !host.virtual ? fileId(root, resolve(root, outDir, lock)) : undefined,
    },
    strict,
    allowRemote: [...(options.allowRemote ?? [])],
    headers: { ...options.headers },
    poll: pollSeconds(options),
    mock: options.mock?.replace(/\/$/, ''),
    cache: cache !== false && (cache ? { folder: resolve(root, cache), scope: '.' } : defaultCache(root)),
  }
}

function assertValid(options: unknown, host: Surroundings): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    const text = show(options)
    const diagnostic = toDiagnostic({
      code: 'option-invalid',
      message: `The options must be an object, not ${text}.`,
      hint: 'For example: { input: "api/openapi.yaml" }.',
      at: { file, line: 1, column: 1, text },
    })
    throw new GenerationError([diagnostic])
  }
  // Where the options were written is unknown, so the code frame is cut from a listing of them.
  const keys = Object.keys(options)
  const rows = Object.entries(options).map(
    ([key, value]) => `  ${key.replaceAll('\n', ' ')}: ${showOption(key, value)},`,
  )
  const text = ['{', ...rows, '}'].join('\n')
  const diagnostics = checkOptions(options, host.virtual).map(({ option, ...problem }) => {
    const line = keys.indexOf(option) + 2
    const column = line === 1 ? 1 : problem.code === 'option-invalid' ? option.length + 5 : 3
    return toDiagnostic({ ...problem, at: { file, line, column, text } })
  })
  throwOnErrors(diagnostics)
}
