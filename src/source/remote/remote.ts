import { type Content, contentOf } from '../content.ts'
import { type Failure, isFailure } from '../failure.ts'
import { hash } from '../hash.ts'
import { isUrl, urlId } from '../ids.ts'
import { load, type Store, save } from '../store.ts'
import type { Patience } from './http.ts'
import type { Outage } from './outage.ts'

export interface Copy {
  content: Content
  /** The id of the URL that answered, after redirects. */
  location: string
  etag: string | undefined
  /** Why this is not known to be the current document. */
  warning?: Failure
}

/** The headers of each origin that has some. */
type Logins = Map<string, Record<string, string>>

type StoredCopy = Omit<Copy, 'content'> & { base64: string }

export interface RemoteOptions {
  /** The input's address, which may be a path. */
  input: string
  allowRemote?: readonly string[] | undefined
  /** For the input's origin. */
  headers?: Readonly<Record<string, string>> | undefined
  store?: Store | undefined
  patience?: Patience | undefined
}

/** Fetches from the allowed origins, and keeps a copy for when a server is down. */
export class Remote {
  readonly #origins: Set<string>
  readonly #inputOrigin: string | undefined
  readonly #inputHeaders: Record<string, string>
  readonly #logins: Logins = new Map()
  readonly #bypassed = new Set<string>()
  /** By address, while they last. `until` is when the server may be asked again. */
  readonly #outages = new Map<string, Outage & { until: number }>()
  readonly #store: Store | undefined
  readonly #patience: Patience | undefined

  constructor({ input, allowRemote = [], headers = {}, store, patience }: RemoteOptions) {
    const isValid = (url: string): boolean => isUrl(url) && URL.canParse(url)
    const urls = [...allowRemote, input].filter(isValid).map((url) => new URL(url))
    this.#origins = new Set(urls.map((url) => url.origin))
    for (const url of urls) addLogin(this.#logins, url)
    this.#inputOrigin = isValid(input) ? new URL(input).origin : undefined
    this.#inputHeaders = Object.fromEntries(
      Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value.trim()]),
    )
    this.#store = store
    this.#patience = patience
  }

  isAtInputOrigin(address: string): boolean {
    return URL.canParse(address) && new URL(address).origin === this.#inputOrigin
  }

  /** Why `address` may not be fetched, if it may not. */
  refusal(address: string): Failure | undefined {
    const id = urlId(address)
    if (!URL.canParse(address)) {
      return { code: 'fetch-failed', message: `"${id}" is not a valid URL.`, hint: 'Check the address.' }
    }
    const { origin } = new URL(address)
    if (this.#origins.has(origin)) return undefined
    return {
      code: 'ref-not-allowed',
      message: `"${id}" is not fetched, because its origin is not allowed.`,
      hint: `If you trust it, add "${origin}" to allowRemote. Or download the file and refer to its path.`,
    }
  }

  /** A poll gives the signal that ends it. It is never retried, since another follows. */
  async fetch(address: string, previous?: Copy, poll?: AbortSignal): Promise<Copy | Failure> {
    const refusal = this.refusal(address)
    if (refusal) return refusal
    const [url, id] = [new URL(address), urlId(address)]
    const headers = this.#headersFor(url)
    // What a server shows may depend on who asks.
    const key = `url-${hash(JSON.stringify([url.href, headers.get(url.origin)]))}`
    const known = previous ?? this.#restore(key)
    const outage = this.#outages.get(address)
    // With a copy at hand, no edit should wait for a server that is known to be down.
    const isHasty = poll !== undefined || (outage !== undefined && known !== undefined)
    if (isHasty && outage && outage.until > Date.now()) return fallBack(id, outage, known)

    const { get, longestPause } = await import('./http.ts')
    const answer = await get({
      url,
      origins: this.#origins,
      headers,
      bypassed: this.#bypassed,
      known,
      patience: this.#patience,
      mayRetry: !isHasty,
      signal: poll,
    })
    if ('reason' in answer) {
      // A server that restarts fails in several ways. Keeping the first makes them one message.
      const first = outage && (known || outage.hint === answer.hint) ? outage : answer
      this.#outages.set(address, { ...first, until: Date.now() + Math.min(answer.pause ?? 0, longestPause) })
      return fallBack(id, first, known)
    }
    this.#outages.delete(address)
    if (isFailure(answer)) return answer

    const { location, etag, bytes } = answer
    const content = bytes ? contentOf(bytes, known?.content) : (known as Copy).content
    if (content !== known?.content || etag !== known.etag || location !== known.location) {
      save<StoredCopy>(this.#store, key, { location, etag, base64: content.bytes.toString('base64') })
    }
    return { content, location, etag }
  }

  #headersFor(url: URL): Logins {
    const headers = addLogin(new Map(this.#logins), url)
    const origin = this.#inputOrigin
    return origin ? headers.set(origin, { ...headers.get(origin), ...this.#inputHeaders }) : headers
  }

  #restore(key: string): Copy | undefined {
    const stored = load<StoredCopy>(this.#store, key)
    if (!stored || this.refusal(stored.location)) return undefined
    const { location, etag, base64 } = stored
    return { location, etag, content: contentOf(Buffer.from(base64, 'base64')) }
  }
}

function addLogin(logins: Logins, { origin, username, password }: URL): Logins {
  if (!username && !password) return logins
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  return logins.set(origin, { authorization: `Basic ${btoa(bytes)}` })
}

function fallBack(id: string, { reason, hint }: Outage, known: Copy | undefined): Copy | Failure {
  const message = `"${id}" cannot be fetched: ${reason}.`
  if (!known) return { code: 'fetch-failed', message, hint }
  return {
    ...known,
    warning: { code: 'fetch-fallback', message: `${message} Its cached copy is used.`, hint },
  }
}
