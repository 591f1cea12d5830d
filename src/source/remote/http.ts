import { setTimeout as sleep } from 'node:timers/promises'
import { type Failure, isFailure, tooLarge } from '../failure.ts'
import { urlId } from '../ids.ts'
import { limits } from '../limits.ts'
import { connectionFailed, type Outage, outageOf, timedOut } from './outage.ts'
import { Proxies, type Sending } from './proxy.ts'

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
  /** The headers of each origin that has some, by their names in lower case. */
  headers: ReadonlyMap<string, Record<string, string>>
  /** The origins that were reached directly after their proxy had failed. Requests keep it up to date. */
  bypassed: Set<string>
  /** The copy that is at hand. */
  known: { location: string; etag: string | undefined } | undefined
  patience: Patience | undefined
  mayRetry: boolean
  signal: AbortSignal | undefined
}

export interface Answer {
  /** The id of the URL that answered, after redirects. */
  location: string
  etag: string | undefined
  /** Absent if the known copy is still good. */
  bytes: Buffer | undefined
}

type Outcome = Answer | Outage | Failure

interface Attempt {
  outcome: Outcome
  /** Absent if no response came. */
  status?: number
}

const usualPatience: Patience = { silence: 15_000, total: 120_000, retries: [250, 1000] }
/** How long `Retry-After` can hold a request back, in milliseconds. */
export const longestPause = 30_000
const maxRedirects = 10
const redirects = new Set([301, 302, 303, 307, 308])

export async function get(request: Request): Promise<Outcome> {
  const patience = request.patience ?? usualPatience
  let outcome = await eitherWay(request, patience)
  let waited = 0
  for (const usual of request.mayRetry ? patience.retries : []) {
    if (!('reason' in outcome && outcome.isWorthRetrying)) break
    waited += outcome.pause ?? 0
    // Asking sooner than the server allows would be of no use.
    if (waited > longestPause) break
    await sleep(Math.max(usual, outcome.pause ?? 0))
    outcome = await eitherWay(request, patience)
  }
  return outcome
}

/** Through the environment's proxy if there is one, and directly if that fails. */
async function eitherWay(request: Request, patience: Patience): Promise<Outcome> {
  const { bypassed, url } = request
  let direct = bypassed.has(url.origin) ? await attempt(request, patience) : undefined
  if (direct && isFromServer(direct)) return direct.outcome
  const proxies = new Proxies()
  const proxied = await attempt(request, patience, proxies).finally(() => proxies.close())
  if (!proxies.wereAsked || isFromServer(proxied)) {
    bypassed.delete(url.origin)
    return proxied.outcome
  }
  direct ??= await attempt(request, patience)
  if (isFromServer(direct)) {
    bypassed.add(url.origin)
    return direct.outcome
  }
  // The server is known to be reached directly, so what the proxy says of it is of no interest.
  if (bypassed.has(url.origin)) return direct.outcome
  return 'reason' in proxied.outcome ? bothFailed(proxied.outcome, direct.outcome) : proxied.outcome
}

/** Any other failure may be a proxy's own, such as its 403 or 503 for a host that it cannot see. */
function isFromServer({ outcome, status }: Attempt): boolean {
  if ('reason' in outcome) return status === 429 || outcome.pause !== undefined
  return status === undefined || status === 401 || status < 400
}

function bothFailed(proxied: Outage, direct: Outcome): Outcome {
  const note = `Through the proxy in HTTP_PROXY or HTTPS_PROXY, ${proxied.reason}.`
  if (!('reason' in direct)) return isFailure(direct) ? { ...direct, hint: `${direct.hint} ${note}` } : direct
  // A bad certificate says more than a way that is barred.
  const { hint } = proxied.isWorthRetrying || proxied === timedOut ? direct : proxied
  return {
    reason: `${direct.reason}, and through the proxy ${proxied.reason}`,
    hint: `${hint} The proxy is that of HTTP_PROXY or HTTPS_PROXY.`,
    isWorthRetrying: direct.isWorthRetrying && proxied.isWorthRetrying,
  }
}

async function attempt(request: Request, patience: Patience, proxies?: Proxies): Promise<Attempt> {
  const controller = new AbortController()
  const abort = (): void => controller.abort()
  const silence = setTimeout(abort, patience.silence)
  const total = setTimeout(abort, patience.total)
  request.signal?.addEventListener('abort', abort)
  try {
    request.signal?.throwIfAborted()
    const reached = await follow(request, controller.signal, proxies)
    if (isFailure(reached)) return { outcome: reached }
    const outcome = await read(request, reached, () => silence.refresh())
    return { outcome, status: reached.response.status }
  } catch (error) {
    request.signal?.throwIfAborted()
    return { outcome: controller.signal.aborted ? timedOut : connectionFailed(error) }
  } finally {
    clearTimeout(silence)
    clearTimeout(total)
    request.signal?.removeEventListener('abort', abort)
    // Closes the responses whose bodies were not read, which would keep the process alive.
    abort()
  }
}

interface Reached {
  response: Response
  location: string
}

async function read(
  request: Request,
  { response, location }: Reached,
  onProgress: () => void,
): Promise<Outcome> {
  const { status, headers, ok } = response
  if (status === 304 && request.known?.location === location) return { ...request.known, bytes: undefined }
  if (!ok) return outageOf(response) ?? refused(request, location, status)
  const bytes = await download(response, onProgress)
  return bytes ? { location, etag: headers.get('etag') ?? undefined, bytes } : tooLarge(location)
}

/** Redirects are followed here, not by `fetch`, so that each origin is checked, and gets only its own headers. */
async function follow(
  { url: first, origins, headers, known }: Request,
  signal: AbortSignal,
  proxies: Proxies | undefined,
): Promise<Reached | Failure> {
  const id = urlId(first.href)
  let url = first
  for (let count = 0; count <= maxRedirects; count++) {
    const location = urlId(url.href)
    const accept = 'application/json, application/yaml, text/yaml, */*;q=0.5'
    const sending: Sending = { headers: { accept, ...headers.get(url.origin) }, redirect: 'manual', signal }
    if (known?.etag && known.location === location) sending.headers['if-none-match'] = known.etag
    const address = url.origin + url.pathname + url.search
    const response = (await proxies?.send(address, sending)) ?? (await fetch(address, sending))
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

function refused({ url, headers }: Request, location: string, status: number): Failure {
  const message = `"${urlId(url.href)}" cannot be fetched: the server answered ${status}.`
  if (status !== 401 && status !== 403) return { code: 'fetch-failed', message, hint: 'Check the address.' }
  const { origin } = new URL(location)
  const sent = Object.keys(headers.get(origin) ?? {}).map((name) => `"${name}"`)
  const hint = sent.length
    ? `It did not accept the headers that were sent (${sent.join(', ')}). Check that the login is right, and has not expired.`
    : `No login was sent to ${origin}. For the input's origin, set the option "headers" or --header 'Authorization: Bearer …'. For any origin, a user name and a password can stand in the URL.`
  return { code: 'fetch-failed', message, hint }
}

function redirectRefused(id: string, { origin, protocol }: URL): Failure {
  const isWeb = protocol === 'http:' || protocol === 'https:'
  return {
    code: 'ref-not-allowed',
    message: `"${id}" redirects to ${isWeb ? origin : `a ${protocol} URL`}, which is not allowed.`,
    hint: isWeb ? `If you trust it, add "${origin}" to allowRemote.` : 'Only http and https are fetched.',
  }
}
