import { text } from 'node:stream/consumers'
import { defineConfig, type Plugin } from 'vite'
// In your project: 'unplugin-openapi-models/vite'
import openapi from '../src/vite.ts'

/** Mounts `src/server.ts` ahead of the mocks. Vite loads it, so it follows the description as the page does. */
const orders: Plugin = {
  name: 'coffee-bar',
  configureServer: {
    order: 'pre',
    handler(server) {
      server.middlewares.use('/api/orders', async (request, response, next) => {
        try {
          const { handle } = await server.ssrLoadModule('/src/server.ts')
          const { method, headers, originalUrl } = request
          const init = { method, headers, body: (await text(request)) || null } as RequestInit
          const reply: Response = await handle(new Request(`http://localhost${originalUrl}`, init))
          response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text())
        } catch (error) {
          // A query that is cancelled closes its connection, which is no error.
          if (!response.closed) next(error)
        }
      })
    },
  },
}

export default defineConfig({
  plugins: [
    orders,
    openapi({
      input: 'api/openapi.yaml',
      mapping: 'api/mapping.yaml',
      modules: ['schemas', 'queries', 'server'],
      mock: '/api',
    }),
  ],
})
