import type { EnvHttpProxyAgent } from 'undici'

export interface Sending {
  headers: Record<string, string>
  redirect: 'manual'
  signal: AbortSignal
}

/** What a request fails with when `NO_PROXY` exempts its host. */
const exempt = new Error('This host has no proxy.')

/** Sends requests through the proxies that `HTTP_PROXY` and `HTTPS_PROXY` name. */
export class Proxies {
  /** Whether a request went to a proxy, and was not exempt. */
  wereAsked = false
  readonly #http = addressIn('http_proxy')
  readonly #https = addressIn('https_proxy') || this.#http
  #agent: EnvHttpProxyAgent | undefined

  /** Gives `undefined` if the URL has no proxy. */
  async send(url: string, sending: Sending): Promise<Response | undefined> {
    if (!(url.startsWith('https:') ? this.#https : this.#http)) return undefined
    const { EnvHttpProxyAgent, fetch } = await import('undici')
    const wereAsked = this.wereAsked
    this.wereAsked = true
    this.#agent ??= new EnvHttpProxyAgent({
      httpProxy: this.#http,
      httpsProxy: this.#https,
      // Many proxies open tunnels only to port 443, so plain http is forwarded, as by npm and curl.
      proxyTunnel: false,
      // Only direct connections are made with this, and those are the caller's.
      connect: (_, done) => done(exempt, null),
    })
    try {
      return (await fetch(url, { ...sending, dispatcher: this.#agent })) as unknown as Response
    } catch (error) {
      if ((error as Error).cause !== exempt) throw error
      this.wereAsked = wereAsked
      return undefined
    }
  }

  async close(): Promise<void> {
    await this.#agent?.destroy()
  }
}

function addressIn(variable: string): string {
  const address = (process.env[variable] || process.env[variable.toUpperCase()] || '').trim()
  return !address || address.includes('://') ? address : `http://${address}`
}
