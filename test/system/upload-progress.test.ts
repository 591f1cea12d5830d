import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser.ts'
import { codeBlocks, onDisk } from '../support/manual.ts'
import { object, string } from '../targets/typescript/cases.ts'
import { content, served } from '../targets/typescript/endpoints.ts'

const SIZE = 4_000_000

test("the manual's recipe reports the progress of an upload in Chromium", async () => {
  const post = {
    operationId: 'uploadPhoto',
    requestBody: content(object({ file: { ...string, format: 'binary' } }), 'multipart/form-data'),
    responses: { 201: content(string), 204: {}, 413: content(string) },
  }
  const { root, server, check } = await served({ '/photos': { post } }, { modules: ['client'] })
  const [code, usage] = codeBlocks('guides/recipes.md', 'Upload progress')
  const program = `${onDisk(code)}
    import { createClient, uploadPhoto } from './out/client.js'
    export const client = createClient({ headers: { 'X-App': 'test' } })
    export { uploadPhoto }
    export const upload = async (file: Blob, bar: { value: number }) => ${usage}`
  expect(check(program)).toEqual([])
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ['program.ts'],
    bundle: true,
    write: false,
    globalName: 'app',
  })

  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  server.reply(200, '<link rel="icon" href="data:,">', 'text/html')
  await page.goto(server.baseUrl)
  await page.addScriptTag({ content: outputFiles[0].text })
  const upload = (size) =>
    page.evaluate(async (length) => {
      const shares = []
      const bar = Object.defineProperty({}, 'value', { set: (share) => shares.push(share) })
      const result = await app
        .upload(new Blob([new Uint8Array(length).fill(7)]), bar)
        .catch((error) => error.body)
      return { result, shares }
    }, size)

  // A slow line makes the browser report several steps.
  const network = await page.context().newCDPSession(page)
  await network.send('Network.enable')
  await network.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: SIZE,
  })
  server.reply(201, '"saved"')
  const { result, shares } = await upload(SIZE)
  expect(result).toBe('saved')
  expect(shares[0]).toBeLessThan(1)
  expect(shares).toEqual(shares.toSorted((a, b) => a - b))
  expect(shares.at(-1)).toBe(1)
  const { headers, body } = server.last()
  expect(headers['x-app']).toBe('test')
  const file = (await new Response(body, { headers }).formData()).get('file')
  expect(Buffer.from(await file.arrayBuffer()).equals(Buffer.alloc(SIZE, 7))).toBe(true)

  server.reply(413, '"too large"')
  expect((await upload(1)).result).toBe('too large')
  server.reply(204)
  expect(await upload(1)).toEqual({ result: undefined, shares: [1] })

  server.replyWith(() => {})
  const aborted = await page.evaluate(() => {
    const stop = new AbortController()
    const client = app.withProgress(app.client, () => stop.abort('enough'))
    return app.uploadPhoto(client, { body: { file: new Blob(['a']) } }, { signal: stop.signal }).catch(String)
  })
  expect(aborted).toBe('enough')
})
