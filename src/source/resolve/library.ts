import { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import { type Failure, isFailure } from '../failure.ts'
import { limits } from '../limits.ts'
import { parseOnce } from '../parse/cache.ts'
import type { Parsed } from '../parse/parse.ts'
import { spellingKey } from '../parse/yaml.ts'
import type { Session, SourceFile } from '../session.ts'
import { memberOf } from '../values.ts'
import { type Contents, type Document, documentOf } from './document.ts'
import type { Resource } from './resources.ts'

/** There is nothing to give and nothing to say: the file's own error is reported, or its URL is yet to be fetched. */
export const unavailable = { isUnavailable: true } as const
export type Miss = Failure | typeof unavailable

export function isMiss(outcome: object): outcome is Miss {
  return outcome === unavailable || isFailure(outcome)
}

/** Makes of the input what the rest of the run sees. Gives nothing if it has reported an error. */
export type Revise = (written: Contents) => Contents | undefined

/** The documents that a run has reached. Each is loaded once, and its flaws are reported then. */
export class Library {
  readonly session: Session
  /** How many files came from neither memory nor the store. */
  parsed = 0
  revise: Revise | undefined
  readonly #report: Report
  /** By every id that led to them. */
  readonly #documents = new Map<string, Document | Miss>()
  readonly #written = new Map<string, Parsed>()
  readonly #resources = new Map<string, Resource>()
  readonly #unfetched = new Set<string>()
  readonly #unknownUris = new Set<string>()
  #urls = 0

  constructor(session: Session, report: Report) {
    this.session = session
    this.#report = report
  }

  get(id: string): Document | undefined {
    const document = this.#documents.get(id)
    return document && !isMiss(document) ? document : undefined
  }

  file(id: string): Document | Miss {
    const known = this.#documents.get(id)
    if (known) return known
    if (this.#documents.size >= limits.files) return tooMany(`${limits.files} files`)
    const document = this.#open(this.session.file(id))
    this.#documents.set(id, document)
    return document
  }

  url(address: string): Document | Miss {
    const known = this.get(address)
    if (known) return known
    const file = this.session.url(address)
    if (file) return this.#open(file)
    if (this.#urls + this.#unfetched.size >= limits.urls) return tooMany(`${limits.urls} URLs`)
    this.#unfetched.add(address)
    return unavailable
  }

  /** The schema that has this `$id`, among the documents reached so far. */
  identified(uri: string): Resource | undefined {
    const resource = this.#resources.get(uri)
    if (!resource) this.#unknownUris.add(uri)
    return resource
  }

  /** Fetches what was asked for in vain. Tells whether asking again could now give more. */
  async catchUp(): Promise<boolean> {
    const isLate = [...this.#unknownUris].some((uri) => this.#resources.has(uri))
    // An $id that turned up late may make a request needless.
    const addresses = isLate ? [] : [...this.#unfetched]
    this.#unknownUris.clear()
    this.#unfetched.clear()
    this.#urls += addresses.length
    await this.session.fetch(addresses)
    return isLate || addresses.length > 0
  }

  /** Parses a file and reports its flaws, without making it a document that references can reach. */
  read(file: SourceFile): Parsed {
    const { parsed, isFresh } = parseOnce(file, this.session.store)
    if (isFresh) this.parsed++
    if (file.warning) this.#report({ ...file.warning, at: new Place(file.id) })
    for (const { at, ...flaw } of parsed.flaws) {
      const place = Array.isArray(at) ? Place.of(file.id, at) : { file: file.id, ...at }
      this.#report({ ...flaw, at: place, isAsWritten: true })
    }
    this.#written.set(file.id, parsed)
    return parsed
  }

  spelling(at: Place): string | undefined {
    const written = this.session.writtenAt(at)
    const parsed = this.#written.get(written.file)
    if (!parsed?.spellings) return undefined
    const { path } = written
    const value = path.reduce(memberOf, parsed.value)
    if (typeof value !== 'number' && typeof value !== 'boolean') return undefined
    return parsed.spellings[spellingKey(path)] ?? String(value)
  }

  #open(file: SourceFile | Failure): Document | Miss {
    if (isFailure(file)) return file
    const document = this.#documents.get(file.id) ?? this.#documents.get(file.location) ?? this.#parse(file)
    this.#documents.set(file.id, document).set(file.location, document)
    return document
  }

  #parse(file: SourceFile): Document | Miss {
    const parsed = this.read(file)
    if (!parsed.syntax) return unavailable
    const contents = this.revise && file.id === this.session.input ? this.revise(parsed) : parsed
    if (!contents) return unavailable
    const document = documentOf(file, contents, this.session.root)
    for (const resource of document.resources.values()) {
      const { uri } = resource
      if (!uri || this.#resources.has(uri) || (document.isRemote && uri.startsWith('file:'))) continue
      this.#resources.set(uri, resource)
    }
    return document
  }
}

function tooMany(what: string): Failure {
  return {
    code: 'limit-exceeded',
    message: `The description reaches more than ${what}.`,
    hint: 'Look for references that lead on without end, or join some of the files.',
  }
}
