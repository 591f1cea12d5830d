import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { codeBlocks } from '../support/manual.ts'
import { writeFiles } from '../support/project.ts'
import { tool } from '../support/tools.ts'
import { generated } from '../support/typescript.ts'
import { shop } from '../targets/typescript/server/shop.ts'

const HANDLE = `import { createHandler } from './js/server.js'
export const handle = createHandler({
  addPet: ({ body }, context) => {
    for (const cookie of ['a=1', 'b=2']) context.headers.append('Set-Cookie', cookie)
    return { ...body, id: 1 }
  },
  deletePet: ({ path }, context) => void context.headers.set('X-Id', path.id),
  async addScanMultipartFormData({ body }, context) {
    context.headers.set('X-Scan', await body.scan.text())
  },
  async *watchPets() {
    try {
      while (true) yield await new Promise((resolve) => setTimeout(resolve, 5, { id: 1, name: 'Rex' }))
    } finally {
      process.send('ended')
    }
  },
}, { basePath: '/api' })`

test.each([
  {
    name: 'Hono',
    listen: `(await import('@hono/node-server')).createAdaptorServer(app).listen(0, '127.0.0.1')`,
  },
  { name: 'Express', listen: `app.listen(0, '127.0.0.1')` },
])("the manual's lines mount a handler in $name", async ({ name, listen }) => {
  const output = await generated(shop, { modules: ['client', 'server'] })
  const calls = output.load('client')
  const [example] = codeBlocks('guides/server.md', name)
  for (const each of ['hono', 'express', '@hono'])
    symlinkSync(tool(each), join(output.root, 'node_modules', each), 'junction')
  writeFiles(output.root, {
    'handle.js': HANDLE,
    'app.js': `import { handle } from './handle.js'
      ${example}
      const server = ${listen}.on('listening', () => process.send(server.address().port))`,
  })
  // In a process of its own, since the adapter replaces the global `Request` and `Response`.
  const child = spawn(process.execPath, ['app.js'], {
    cwd: output.root,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  })
  onTestFinished(() => child.kill())
  const [port] = await once(child, 'message')
  const client = calls.createClient({ baseUrl: `http://127.0.0.1:${port}/api` })
  const reply = (call, request) => calls.withResponse(call, client, request)

  const added = await reply(calls.addPet, { body: { name: 'Rex', pin_code: '1' } })
  expect([added.body, added.response.headers.getSetCookie()]).toEqual([
    { id: 1, name: 'Rex' },
    ['a=1', 'b=2'],
  ])
  const deleted = await reply(calls.deletePet, { path: { id: 'a/b%' } })
  expect(deleted.response.headers.get('X-Id')).toBe('a/b%')
  const scanned = await reply(calls.addScanMultipartFormData, { body: { scan: new Blob(['page']) } })
  expect(scanned.response.headers.get('X-Scan')).toBe('page')
  await expect(calls.addPet(client, { body: {} })).rejects.toMatchObject({
    body: { errors: [{ pointer: '/body/name' }] },
  })
  await expect(calls.admin(client)).rejects.toMatchObject({ status: 401 })

  const ended = once(child, 'message')
  for await (const pet of await calls.watchPets(client)) {
    expect(pet).toEqual({ id: 1, name: 'Rex' })
    break
  }
  expect((await ended)[0]).toBe('ended')

  // A stream has no Content-Length.
  const body = new Blob([new Uint8Array(2 ** 20 + 1)]).stream()
  const init = { method: 'POST', body, duplex: 'half', headers: { 'Content-Type': 'application/json' } }
  expect((await fetch(`${client.baseUrl}/pets`, init)).status).toBe(413)
})
