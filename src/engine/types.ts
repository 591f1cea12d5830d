import type { Diagnostic } from '../diagnostics/types.ts'
import type { MappingFile } from '../mapping/read/api.ts'
import type { ModuleName, OutputFile } from '../targets/types.ts'

export interface Options {
  /** An OpenAPI 3.0–3.2, Swagger 2.0 or JSON Schema file, a folder of JSON Schemas, or an http(s) URL. */
  input: string
  /** An OpenAPI Overlay file or a list of them, applied to the input in order, before anything else. */
  overlay?: string | readonly string[]
  /** A mapping or modifier file, an inline object, or a list of these, merged in order. */
  mapping?: string | MappingFile | readonly (string | MappingFile)[]
  /** @default 'typescript' */
  target?: 'typescript' | 'java' | 'csharp' | 'fsharp' | 'proto'
  /** Where files are written. Without it the plugin serves virtual modules, and `generate` only returns text. */
  outDir?: string
  /** The modules to generate; what they import is added. By default `models`, `schemas`, `api` and `client`. */
  modules?: readonly ModuleName[]
  /**
   * On disk, a file per model or a file per module.
   * @default 'model'
   */
  split?: 'model' | 'none'
  /** How relative imports end in files on disk. By default what `tsconfig.json` allows, else `.js`. */
  importExtension?: '.js' | '.ts' | 'none'
  /**
   * The `<name>` of `virtual:<name>/…`.
   * @default 'openapi'
   */
  name?: string
  /** The declarations of the virtual modules. By default `<name>.d.ts`, in `src/` if there is one. */
  dts?: string | false
  /** A folder whose `.hbs` files replace the built-in templates of their names, or else render once per model. */
  templates?: string
  /**
   * Also check the description against the OpenAPI schema, and treat warnings as errors.
   * @default false
   */
  strict?: boolean
  /** Origins that a `$ref` may fetch, besides that of a URL `input`. */
  allowRemote?: readonly string[]
  /** Sent to the origin of a URL `input`, and nowhere else. */
  headers?: Readonly<Record<string, string>>
  /** While watching, the seconds between checks of a URL `input`. By default 2 for a loopback host, else `false`. */
  poll?: number | false
  /** Vite's dev server answers below this path, such as `/api`, with mock replies. Nothing else does. */
  mock?: string
  /** The cache's folder. By default, one under `node_modules/.cache`. */
  cache?: string | false
  /** What relative paths are relative to. By default the bundler's root, else the working folder. */
  root?: string
}

export interface Stats {
  /** Source files. */
  parsed: number
  /** Models and operations. */
  rendered: number
  reused: number
  /** Output files. */
  written: number
  removed: number
}

export interface Result {
  files: OutputFile[]
  /** Warnings and notes. A run with errors rejects. */
  diagnostics: Diagnostic[]
  stats: Stats
}

export interface Generator {
  /** Brings the output up to date, redoing only what changed since the last call. */
  generate(): Promise<Result>
  close(): Promise<void>
}
