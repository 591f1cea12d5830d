import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'
import { toDiagnostics } from '../../src/source/diagnose.ts'
import { readDocuments } from '../../src/source/documents.ts'
import { createReader } from '../../src/source/reader.ts'
import { project } from '../support/project.ts'

/** Follows every `$ref` that can be reached. Gives the target of each, by the place of its object. */
export function followAll(documents) {
  const targets = {}
  const queue = [...documents.roots]
  const seen = new Set()
  for (const { value, at } of queue) {
    if (typeof value !== 'object' || value === null || seen.has(value)) continue
    seen.add(value)
    for (const [key, member] of Object.entries(value)) queue.push({ value: member, at: at.child(key) })
    const target = typeof value.$ref === 'string' && documents.resolve(value.$ref, at.child('$ref'))
    if (!target) continue
    targets[at.id] = target.at.id
    queue.push(target)
  }
  return targets
}

/** One run of a reader. */
export async function run(reader, build = followAll) {
  const session = reader.begin()
  const problems = []
  const reading = await readDocuments(session, (problem) => problems.push(problem), build)
  const diagnostics = toDiagnostics(problems, session)
  return {
    ...reading,
    session,
    problems,
    diagnostics,
    found: brief(diagnostics),
    value: reading.documents?.roots[0].value,
  }
}

/** Reads a new project, whose input is its first file unless the options say otherwise. */
export function read(files, options = {}, build = followAll) {
  return run(createReader({ root: project(files), input: Object.keys(files)[0], ...options }), build)
}

export function brief(diagnostics) {
  return diagnostics.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`)
}

export function memoryStore() {
  const entries = new Map()
  return { entries, get: (key) => entries.get(key), set: (key, value) => entries.set(key, value) }
}

/** A loopback server for the running test. A route is a document or a handler, and may be changed. */
export async function serve(routes) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push({ url: request.url, ...request.headers })
    const route = routes[request.url.split('?')[0]]
    if (typeof route === 'function') route(request, response)
    else response.writeHead(route ? 200 : 404).end(JSON.stringify(route))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(stop)
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, stop }
}
