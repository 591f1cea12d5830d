// Requests per second of the `server` module beside openapi-backend. Each contender has a process of its own.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { installed, textOf, withProject } from './inputs.mjs'
import { median, timeNode } from './measure.mjs'
import { ours } from './tools.mjs'

const ISSUE = { title: 'Found a bug', body: 'It does not work.', labels: ['bug'], assignees: ['octocat'] }
const PET = { name: 'Rex', photoUrls: ['a.png'], tags: [{ id: 1, name: 'dog' }], status: 'available' }

/** By name: the request, and the status that it has to get. */
const CALLS = {
  petstore: {
    'GET with a path parameter': ['GET', '/pet/7', undefined, 200],
    'POST with a JSON body': ['POST', '/pet', PET, 200],
    'POST that is refused': ['POST', '/pet', { ...PET, name: 1 }, 400],
  },
  github: {
    'GET with a query': ['GET', '/repos/a/b/issues?state=open&per_page=5', undefined, 200],
    'POST with a JSON body': ['POST', '/repos/a/b/issues', ISSUE, 200],
  },
}

/** Ajv, which openapi-backend validates with, refuses `nullable` beside no `type`. */
function gitHub() {
  const mended = (_, value) =>
    value?.nullable === true && !value.type ? { ...value, nullable: undefined } : value
  return JSON.stringify(JSON.parse(textOf('github')), mended)
}

/** GitHub's description with the first ten operations below the path that is called. */
function tenOperations(text) {
  const document = JSON.parse(text)
  const operations = Object.entries(document.paths)
    .filter(([path]) => path.startsWith('/repos/{owner}/{repo}/issues'))
    .flatMap(([path, item]) => Object.entries(item).map(([method, operation]) => [path, method, operation]))
  document.paths = {}
  for (const [path, method, operation] of operations.slice(0, 10))
    document.paths[path] = { ...document.paths[path], [method]: operation }
  return JSON.stringify(document)
}

export async function requestsPerSecond(runs) {
  const rows = []
  for (const [title, calls, text] of [
    ['Petstore', 'petstore', textOf('petstore')],
    ['GitHub, 10 operations', 'github', tenOperations(gitHub())],
    ['GitHub, all operations', 'github', gitHub()],
  ]) {
    const [own, theirs] = await withProject({ 'openapi.json': text }, async (root) => {
      ours(root, '--modules server --split none')
      const { build } = await import('esbuild')
      const bundle = {
        entryPoints: [join(root, 'ours/server.ts')],
        bundle: true,
        format: 'esm',
        packages: 'external',
      }
      await build({ ...bundle, outfile: join(root, 'server.mjs'), logLevel: 'error' })
      const script = fileURLToPath(import.meta.url)
      return Object.keys(CONTENDERS).map((name) =>
        JSON.parse(timeNode(root, [script, name, calls, `${runs}`]).stdout),
      )
    })
    const rate = (value) => Math.round(value).toLocaleString('en')
    Object.keys(CALLS[calls]).forEach((call, index) => {
      rows.push([
        title,
        call,
        rate(own[index]),
        rate(theirs[index]),
        `${(own[index] / theirs[index]).toFixed(1)}×`,
      ])
    })
  }
  return [['Description', 'Request', 'This', 'openapi-backend', 'Ratio'], rows]
}

/** Each gives a function from a `Request` to a `Response` that routes, authenticates and validates. */
const CONTENDERS = {
  async ours() {
    const { createHandler } = await import(pathToFileURL('server.mjs'))
    const authenticate = { api_key: () => true, petstore_auth: () => true }
    const fallback = (_, context) => {
      context.status = 200
      return PET
    }
    return createHandler({}, { authenticate, fallback })
  },
  async theirs() {
    const { OpenAPIBackend } = createRequire(installed('.'))('openapi-backend')
    // Without `quick`, it first validates the description and compiles every operation's validators.
    const api = new OpenAPIBackend({ definition: 'openapi.json', quick: true, ajvOpts: { logger: false } })
    api.register({
      notImplemented: () => Response.json(PET),
      validationFail: ({ validation }) => Response.json(validation.errors, { status: 400 }),
    })
    await api.init()
    for (const scheme of Object.keys(api.definition.components.securitySchemes ?? {}))
      api.registerSecurityHandler(scheme, () => true)
    return async (request) => {
      const { pathname, search } = new URL(request.url)
      const body = request.body ? await request.json() : undefined
      const headers = Object.fromEntries(request.headers)
      return api.handleRequest({
        method: request.method,
        path: pathname,
        query: search.slice(1),
        headers,
        body,
      })
    }
  },
}

async function rateOf(handle, [method, path, json, status], milliseconds) {
  const headers = { 'Content-Type': 'application/json', Authorization: 'Bearer a', api_key: 'a' }
  const init = { method, headers, body: json && JSON.stringify(json) }
  const start = performance.now()
  let count = 0
  for (; performance.now() - start < milliseconds; count++) {
    const response = await handle(new Request(`http://bench.test${path}`, init))
    const text = await response.text()
    if (response.status !== status) throw new Error(`${method} ${path} got ${response.status}: ${text}`)
  }
  return (count * 1000) / (performance.now() - start)
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [name, calls, runs] = process.argv.slice(2)
  const handle = await CONTENDERS[name]()
  const rates = []
  for (const call of Object.values(CALLS[calls])) {
    await rateOf(handle, call, 1000)
    const samples = []
    while (samples.length < Number(runs)) samples.push(await rateOf(handle, call, 500))
    rates.push(median(samples))
  }
  console.log(JSON.stringify(rates))
}
