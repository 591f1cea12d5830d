import { description } from '../../support/project.ts'
import { recordingServer } from '../../support/server.ts'
import { generated } from '../../support/typescript.ts'

export const content = (schema, type = 'application/json', rest = {}) => ({
  content: { [type]: { schema, ...rest } },
})
export const returning = (schema, rest = {}) => ({ responses: { 200: content(schema), ...rest } })

/** Generates these paths, and gives a client that talks to a recording server. */
export async function served(paths, { schemas = {}, document = {}, client = {}, ...options } = {}) {
  const base = description(schemas, { openapi: '3.2.0', paths })
  const output = await generated(
    { ...base, ...document, components: { ...base.components, ...document.components } },
    options,
  )
  const server = await recordingServer()
  const module = output.load('client')
  return { ...output, server, module, client: module.createClient({ baseUrl: server.baseUrl, ...client }) }
}
