import { setTimeout as sleep } from 'node:timers/promises'
import { type Failure, isFailure, tooLarge } from './failure.ts'
import { urlId } from './ids.ts'
import { limits } from './limits.ts'

/** In milliseconds. */
export interface Patience {
  /** How long a server may stay silent. */
  silence: number
  /** How long one attempt may take. */
  total: number
  /** The pause before each retry. */
  retries: readonly number[]
}

export interface Request {
  url: URL
  origins: ReadonlySet<string>
  /** The `Authorization` header of each origin that has one. */
  logins: ReadonlyMap<string, string>
  /** The copy that is at hand. */
  known: { location: string; etag: string | undefined } | undefined
  patience: Patience | undefined
}

export interface Answer {
  /** The id of the URL that answered, after redirects. */
  location: string
  etag: string | undefined
  /** Absent if the known copy is still good. */
  bytes: Buffer | undefined
}

/** The server gave no answer that says anything about the document. */
export interface Outage {
  reason: string
  isWorthRetrying: boolean
}

const usualPatience: Patience = { silence: 15_000, total: 120_000, retries: [250, 1000] }
const maxRedirects = 10
const redirects = new Set([301, 302, 303, 307, 308])

export async function get(request: Request): Promise<Answer | Outage | Failure> {
  const patience = request.patience ?? usualPatience
  let outcome = await attempt(request, patience)
  for (const pause of patience.retries) {
    if (!('reason' in outcome && outcome.isWorthRetrying)) break
    await sleep(pause)
    outcome = await attempt(request, patience)
  }
  return outcome
}

async function attempt(request: Request, patience: Patience): Promise<Answer | Outage | Failure> {
  const controller = new AbortController()
  const silence = setTimeout(() => controller.abort(), patience.silence)
  const total = setTimeout(() => controller.abort(), patience.total)
  try {
    const reached = await follow(request, controller.signal)
    if (isFailure(reached)) return reached
    const { response, location } = reached
    const { status } = response
    if (status === 304 && request.known?.location === location) return { ...request.known, bytes: undefined }
    if (status >= 500 || status === 408 || status === 429) {
      return { reason: `the server answered ${status}`, isWorthRetrying: true }
    }
    if (!response.ok) return refused(urlId(request.url.href), status)
    const bytes = await download(response, () => silence.refresh())
    return bytes ? { location, etag: response.headers.get('etag') ?? undefined, bytes } : tooLarge(location)
  } catch (error) {
    if (controller.signal.aborted) return { reason: 'the request timed out', isWorthRetrying: false }
    const cause = (error as Error).cause as NodeJS.ErrnoException | undefined
    return {
      reason: `the connection failed (${cause?.code ?? cause?.message ?? 'no cause given'})`,
      isWorthRetrying: true,
    }
  } finally {
    clearTimeout(silence)
    clearTimeout(total)
    // Closes the responses whose bodies were not read, which would keep the process alive.
    controller.abort()
  }
}

/** Redirects are followed here, not by `fetch`, so that each origin is checked before it is asked. */
async function follow(
  { url: first, origins, logins, known }: Request,
  signal: AbortSignal,
): Promise<{ response: Response; location: string } | Failure> {
  const id = urlId(first.href)
  let url = first
  for (let count = 0; count <= maxRedirects; count++) {
    const location = urlId(url.href)
    const headers = new Headers({ accept: 'application/json, application/yaml, text/yaml, */*;q=0.5' })
    const login = logins.get(url.origin)
    if (login) headers.set('authorization', login)
    if (known?.etag && known.location === location) headers.set('if-none-match', known.etag)
    const response = await fetch(url.origin + url.pathname + url.search, {
      headers,
      redirect: 'manual',
      signal,
    })
    const next = redirects.has(response.status) && response.headers.get('location')
    if (!next || !URL.canParse(next, url.href)) return { response, location }
    url = new URL(next, url)
    if (!origins.has(url.origin)) return redirectRefused(id, url)
  }
  return {
    code: 'fetch-failed',
    message: `"${id}" redirects more than ${maxRedirects} times.`,
    hint: 'Use the address at which the document is served.',
  }
}

async function download(response: Response, onProgress: () => void): Promise<Buffer | undefined> {
  if (Number(response.headers.get('content-length')) > limits.fileBytes) return undefined
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > limits.fileBytes) return undefined
    chunks.push(chunk)
    onProgress()
  }
  return Buffer.concat(chunks)
}

function refused(id: string, status: number): Failure {
  const needsLogin = status === 401 || status === 403
  return {
    code: 'fetch-failed',
    message: `"${id}" cannot be fetched: the server answered ${status}.`,
    hint: needsLogin
      ? 'Put a user name and a password in the URL, or download the file and use its path.'
      : 'Check the address.',
  }
}

function redirectRefused(id: string, { origin, protocol }: URL): Failure {
  const isWeb = protocol === 'http:' || protocol === 'https:'
  return {
    code: 'ref-not-allowed',
    message: `"${id}" redirects to ${isWeb ? origin : `a ${protocol} URL`}, which is not allowed.`,
    hint: isWeb ? `If you trust it, add "${origin}" to allowRemote.` : 'Only http and https are fetched.',
  }
}
