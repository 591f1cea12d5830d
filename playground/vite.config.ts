import { defineConfig } from 'vite'
// In your project: 'unplugin-openapi-models/vite'
import openapi from '../src/vite.ts'

export default defineConfig({
  plugins: [openapi({ input: 'api/openapi.yaml' })],
})
