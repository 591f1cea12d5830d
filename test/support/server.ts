import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

/** A server on loopback that records what it gets, and gives the answer that `reply` last set. */
export async function recordingServer() {
  const requests = []
  let answer = (response) => response.writeHead(204).end()
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    requests.push({ method, url, headers, body: await buffer(request) })
    answer(response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return {
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    requests,
    last: () => requests.at(-1),
    reply(status, body = '', type = 'application/json') {
      const text = typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body)
      answer = (response) => response.writeHead(status, { 'content-type': type }).end(text)
    },
    replyWith(handler) {
      answer = handler
    },
  }
}
