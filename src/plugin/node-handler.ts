import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'

export type Handler = (request: Request) => Promise<Response>

/** Answers a request of Node's server with a standard handler. Both bodies are streamed. */
export async function respond(
  handler: Handler,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const { method = 'GET', url } = incoming
  const headers = new Headers()
  for (const [name, value = ''] of Object.entries(incoming.headers)) {
    // HTTP/2 lists its method and path among the headers.
    if (!name.startsWith(':')) headers.set(name, `${value}`)
  }
  // A handler may refuse a body half way, and the connection must live to say so.
  const chunks = method === 'GET' || method === 'HEAD' ? null : incoming.iterator({ destroyOnReturn: false })
  const response = await handler(
    new Request(`http://localhost${url}`, { method, headers, body: chunks, duplex: 'half' }),
  )

  outgoing.statusCode = response.status
  for (const [name, value] of response.headers) outgoing.appendHeader(name, value)
  // It fails when the client leaves, and then nobody is left to tell.
  await pipeline(response.body ?? [], outgoing).catch(() => {})
  await chunks?.return?.()
  incoming.resume()
}
