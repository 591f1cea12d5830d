import { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import { type Failure, isFailure } from '../../source/failure.ts'
import { fileId, isUrl, pathOfFileUrl, urlId } from '../../source/ids.ts'
import { parseOnce } from '../../source/parse/cache.ts'
import { decode } from '../../source/parse/encoding.ts'
import { type Flaw, Refusal } from '../../source/parse/flaw.ts'
import { toStrictJson } from '../../source/parse/jsonc.ts'
import { type Parsed, parse } from '../../source/parse/parse.ts'
import type { Session, SourceFile } from '../../source/session.ts'
import { isObject, isOpenApi } from '../../source/values.ts'
import { missingQuotes } from './unquoted.ts'

export type MappingFormat = 'yaml' | 'json'

/** A mapping file that has been parsed, but not checked. */
export interface MappingDocument {
  id: string
  /** What its relative paths are relative to. */
  root: string
  utf8: Buffer
  syntax: MappingFormat
  /** Shared between runs: never change it. */
  value: Record<string, unknown>
  spellings: Record<string, string>
  /** Whether the project has this file. The run then depends on the answer. */
  exists(id: string): boolean
}

export function formatOf(path: string): MappingFormat | Failure {
  if (/\.ya?ml$/i.test(path)) return 'yaml'
  if (/\.json$/i.test(path)) return 'json'
  return {
    code: 'mapping-format-unsupported',
    message: `"${path}" is not named as a YAML or JSON file.`,
    hint: 'A mapping file ends with .yaml, .yml or .json.',
  }
}

const remote: Failure = {
  code: 'mapping-format-unsupported',
  message: 'A mapping file cannot be a URL.',
  hint: 'Download it, and give its path.',
}

/** Opens the mappings of one run. What cannot be opened is reported, and gives `undefined`. */
export class MappingDocuments {
  /** How many files came from neither memory nor the store. */
  parsed = 0
  readonly #session: Session
  readonly #report: Report

  constructor(session: Session, report: Report) {
    this.#session = session
    this.#report = report
  }

  file(path: string): MappingDocument | undefined {
    if (isUrl(path)) return this.#fail(urlId(path), remote)
    const id = fileId(this.#session.root, pathOfFileUrl(path) ?? path)
    const format = formatOf(id)
    if (typeof format !== 'string') return this.#fail(id, format)
    const file = this.#session.file(id)
    if (isFailure(file)) return this.#fail(id, file)
    const { parsed, isFresh } = parseOnce(file, this.#session.store)
    if (isFresh) this.parsed++
    return this.#open(file, parsed, format)
  }

  /** Without a format, the text decides. */
  text(id: string, text: string, format?: MappingFormat): MappingDocument | undefined {
    const file = this.#session.inline(id, text)
    return this.#open(file, parse(file.content.bytes, format !== 'json'), format)
  }

  /** An object is read as its JSON text, so that its problems have lines and frames too. */
  object(id: string, object: unknown): MappingDocument | undefined {
    let text: string
    try {
      text = JSON.stringify(object, keepVisible, 2) ?? 'null'
    } catch (error) {
      const message = `The mapping is not plain data: ${String((error as Error).message).split('\n')[0]}.`
      return this.#fail(id, { code: 'not-a-mapping', message, hint: 'Use only what JSON can hold.' })
    }
    return this.text(id, text, 'json')
  }

  #open({ id, content }: SourceFile, parsed: Parsed, format?: MappingFormat): MappingDocument | undefined {
    const flaws = parsed.flaws.filter(({ code }) => code !== 'file-empty')
    for (const flaw of flaws) {
      const isYamlError = flaw.code === 'syntax-error' && format !== 'json'
      this.#flaw(id, isYamlError ? missingQuotes(decode(content.bytes).utf8.toString(), flaw) : flaw)
    }
    if (!parsed.syntax && flaws.length === parsed.flaws.length) return undefined
    const { utf8 } = decode(content.bytes)
    const flaw = format === 'json' && parsed.syntax === 'yaml' && jsonFlaw(utf8)
    if (flaw) return this.#flaw(id, flaw)

    const value = parsed.value ?? {}
    if (!isObject(value) || isOpenApi(value)) return this.#fail(id, notAMapping(value))
    const { syntax = 'yaml', spellings = {} } = parsed
    const exists = (other: string): boolean => !isFailure(this.#session.file(other))
    return { id, root: this.#session.root, utf8, syntax, value, spellings, exists }
  }

  #flaw(file: string, { at, ...failure }: Flaw): undefined {
    this.#report({ ...failure, at: Array.isArray(at) ? Place.of(file, at) : { file, ...at } })
    return undefined
  }

  #fail(file: string, failure: Failure): undefined {
    return this.#flaw(file, { ...failure, at: { line: 1, column: 1 } })
  }
}

/** JSON would drop these values or throw. Like this they are read, or reported in their place. */
function keepVisible(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value)
  return typeof value === 'function' || typeof value === 'symbol' ? [] : value
}

function jsonFlaw(utf8: Buffer): Flaw | undefined {
  try {
    toStrictJson(utf8.toString())
    return undefined
  } catch (error) {
    if (error instanceof Refusal) return error.flaw
    throw error
  }
}

function notAMapping(value: unknown): Failure {
  const kind = Array.isArray(value) ? 'a list' : isObject(value) ? 'an API description' : 'a single value'
  return {
    code: 'not-a-mapping',
    message: `This is ${kind}, not a mapping.`,
    hint: isObject(value)
      ? 'Give the description as the input.'
      : 'A mapping has keys at its top level, such as "options", "map", "global" and "rules".',
  }
}
