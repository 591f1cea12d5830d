import { text } from 'node:stream/consumers'
import { defineConfig, type Plugin } from 'vite'
// In your project: 'unplugin-openapi-models/vite'
import openapi from '../src/vite.ts'

/** The API, in the dev server. Vite loads it, so it follows the description as the page does. */
const api: Plugin = {
  name: 'coffee-bar',
  configureServer(server) {
    server.middlewares.use('/api/orders', async (request, response, next) => {
      try {
        const { answer } = await server.ssrLoadModule('/src/server.ts')
        const [status, body] = await answer(request.method, await text(request))
        response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
      } catch (error) {
        next(error)
      }
    })
  },
}

export default defineConfig({
  plugins: [openapi({ input: 'api/openapi.yaml', mapping: 'api/mapping.yaml' }), api],
})
