/** The server gave no answer that says anything about the document. */
export interface Outage {
  reason: string
  hint: string
  isWorthRetrying: boolean
  /** What `Retry-After` asks for, in milliseconds. */
  pause?: number | undefined
}

const usualHint = 'Check the address, and that the server is running.'

/** By Node's error code. No retry mends these. */
const tlsHints: [code: RegExp, hint: string][] = [
  [/ALTNAME/, "The server's certificate is for another name. Use the host name that it was issued for."],
  [
    /^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)/,
    "The server's certificate is out of date. Renew it, or check this machine's clock.",
  ],
  [
    /CERT|^UNABLE_TO_VERIFY/,
    "Node does not trust the server's certificate. If you do, set NODE_EXTRA_CA_CERTS to a PEM file that holds it or its issuer.",
  ],
  [
    /^ERR_SSL_(?:WRONG_VERSION_NUMBER|PACKET_LENGTH)/,
    'This port does not seem to speak TLS. Try http:// in place of https://.',
  ],
]

export const timedOut: Outage = { reason: 'the request timed out', hint: usualHint, isWorthRetrying: false }

export function connectionFailed(error: unknown): Outage {
  let cause = error as NodeJS.ErrnoException
  while (cause.cause instanceof Error) cause = cause.cause
  const code = typeof cause.code === 'string' ? cause.code : ''
  const hint = tlsHints.find(([pattern]) => pattern.test(code))?.[1]
  // The codes of undici's own errors say less than their messages, which hold a proxy's status.
  const detail = /^$|^UND_ERR_(?:ABORTED|INVALID_ARG)/.test(code) ? cause.message : code
  return { reason: `the connection failed (${detail})`, hint: hint ?? usualHint, isWorthRetrying: !hint }
}

/** The outage that a response tells of, if it does. */
export function outageOf({ status, headers }: Response): Outage | undefined {
  if (status < 500 && status !== 408 && status !== 429) return undefined
  const reason = `the server answered ${status}`
  const pause = pauseOf(headers)
  if (pause === undefined) return { reason, hint: usualHint, isWorthRetrying: true }
  return {
    reason,
    hint: 'The server asks for a pause with Retry-After. Try again later.',
    isWorthRetrying: true,
    pause,
  }
}

/** `Retry-After` is seconds, or a date by the server's clock. */
function pauseOf(headers: Headers): number | undefined {
  const text = headers.get('retry-after') ?? ''
  const pause = /^\d+(?:\.\d+)?$/.test(text)
    ? Number(text) * 1000
    : Date.parse(text) - (Date.parse(headers.get('date') ?? '') || Date.now())
  return pause > 0 ? pause : undefined
}
