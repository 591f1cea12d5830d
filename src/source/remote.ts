import { type Content, contentOf } from './content.ts'
import { type Failure, isFailure } from './failure.ts'
import { hash } from './hash.ts'
import type { Patience } from './http.ts'
import { isUrl, urlId } from './ids.ts'
import { load, type Store, save } from './store.ts'

export interface Copy {
  content: Content
  /** The id of the URL that answered, after redirects. */
  location: string
  etag: string | undefined
  /** Why this is not known to be the current document. */
  warning?: Failure
}

type StoredCopy = Omit<Copy, 'content'> & { base64: string }

/** Fetches from the allowed origins, and keeps a copy for when a server is down. */
export class Remote {
  readonly #origins: Set<string>
  readonly #logins = new Map<string, string>()
  readonly #store: Store | undefined
  readonly #patience: Patience | undefined

  constructor(allowed: readonly string[], store?: Store, patience?: Patience) {
    const urls = allowed.filter((url) => isUrl(url) && URL.canParse(url)).map((url) => new URL(url))
    this.#origins = new Set(urls.map((url) => url.origin))
    for (const url of urls) addLogin(this.#logins, url)
    this.#store = store
    this.#patience = patience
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

  async fetch(address: string, previous?: Copy): Promise<Copy | Failure> {
    const refusal = this.refusal(address)
    if (refusal) return refusal
    const [url, id] = [new URL(address), urlId(address)]
    // The whole address, because what a server shows may depend on who asks.
    const key = `url-${hash(url.href)}`
    const known = previous ?? this.#restore(key)
    const { get } = await import('./http.ts')
    const logins = addLogin(new Map(this.#logins), url)
    const answer = await get({ url, origins: this.#origins, logins, known, patience: this.#patience })
    if (isFailure(answer)) return answer
    if ('reason' in answer) return fallBack(id, answer.reason, known)

    const { location, etag, bytes } = answer
    const content = bytes ? contentOf(bytes, known?.content) : (known as Copy).content
    if (content !== known?.content || etag !== known.etag || location !== known.location) {
      save<StoredCopy>(this.#store, key, { location, etag, base64: content.bytes.toString('base64') })
    }
    return { content, location, etag }
  }

  #restore(key: string): Copy | undefined {
    const stored = load<StoredCopy>(this.#store, key)
    if (!stored || this.refusal(stored.location)) return undefined
    const { location, etag, base64 } = stored
    return { location, etag, content: contentOf(Buffer.from(base64, 'base64')) }
  }
}

function addLogin(logins: Map<string, string>, { origin, username, password }: URL): Map<string, string> {
  if (!username && !password) return logins
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  return logins.set(origin, `Basic ${btoa(bytes)}`)
}

function fallBack(id: string, reason: string, known: Copy | undefined): Copy | Failure {
  const message = `"${id}" cannot be fetched: ${reason}.`
  const hint = 'Check the address, and that the server is running.'
  if (!known) return { code: 'fetch-failed', message, hint }
  return {
    ...known,
    warning: { code: 'fetch-fallback', message: `${message} Its cached copy is used.`, hint },
  }
}
