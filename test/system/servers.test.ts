// Real servers, each called through a client that is generated from the description it serves.
// A server's folder in fixtures/servers has its source, a mapping, and the calls, which are compiled and then run.
import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { build, projectFile } from '../support/dotnet.mjs'
import { startServer } from '../support/process.ts'
import { project, repository, writeFiles } from '../support/project.ts'
import { typeCheck } from '../support/typescript.ts'

// Debian's packages are for Debian's own Python.
const PYTHON = '/usr/bin/python3'
const UVICORN = ['-m', 'uvicorn', '--host', '127.0.0.1', '--port', '0']
const env = { ...process.env, DJANGO_SETTINGS_MODULE: 'settings' }

test('ASP.NET, with controllers and minimal APIs', async () => {
  const root = copyOf('aspnet')
  const packages = { 'Microsoft.AspNetCore.OpenApi': '10.0.15' }
  writeFiles(root, { 'App.csproj': projectFile({ sdk: 'Microsoft.NET.Sdk.Web', packages, isProgram: true }) })
  expect(build(root)).toEqual([])
  const origin = await start(root, 'dotnet', ['bin/App.dll', '--urls', 'http://127.0.0.1:0'])
  await drive(root, origin, '/openapi/v1.json')
})

test('FastAPI', async () => {
  const root = copyOf('fastapi')
  const origin = await start(root, PYTHON, [...UVICORN, 'main:app'])
  await drive(root, origin, '/openapi.json')
})

test('Django REST framework, with drf-spectacular', async () => {
  const root = copyOf('django')
  execFileSync(PYTHON, ['-m', 'django', 'migrate', '--run-syncdb'], { cwd: root, env })
  const origin = await start(root, PYTHON, [...UVICORN, '--factory', 'django.core.asgi:get_asgi_application'])
  await drive(root, origin, '/api/schema/')
})

function copyOf(server) {
  const root = project()
  const fixtures = join(import.meta.dirname, 'fixtures/servers')
  cpSync(join(fixtures, server), root, { recursive: true })
  cpSync(join(fixtures, 'checks.ts'), join(root, 'checks.ts'))
  return root
}

/** Runs a server until the test ends, and gives its origin. */
function start(cwd, command, args) {
  const { origin, stop } = startServer(cwd, command, args, env)
  onTestFinished(stop)
  return origin
}

/** Makes all calls, in their order, and reports each one that fails. */
async function drive(root, origin, descriptionPath) {
  const input = origin + descriptionPath
  const { diagnostics } = await generate({
    root,
    input,
    mapping: 'mapping.yaml',
    outDir: 'api',
    cache: false,
  })
  expect.soft(diagnostics).toEqual([])
  const nodeTypes = { types: ['node'], typeRoots: [join(repository, 'node_modules/@types')] }
  expect.soft(typeCheck(root, nodeTypes)).toEqual([])

  const { calls } = await import(join(root, 'calls.ts'))
  for (const [name, call] of Object.entries(calls(origin))) {
    const failure = await call().catch((error) => `${error.stack}\n${JSON.stringify(error.body) ?? ''}`)
    expect.soft(failure, name).toBeUndefined()
  }
}
