import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { until } from '../plugin/support.ts'
import { launchBrowser } from '../support/browser.ts'
import { copyPlayground } from '../support/playground.ts'

test('the playground saves and loads orders through its server, mocks the rest, and follows each save', async () => {
  const root = copyPlayground()
  const server = await createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close().then(() => server.close()))
  await server.listen()
  const page = await browser.newPage()
  const says = (selector, pattern) =>
    until(async () => expect(await page.innerText(selector)).toMatch(pattern))
  await page.goto(server.resolvedUrls.local[0])

  await page.fill('[name=quantity]', '2')
  await page.click('button')
  await says('#answer', /^Your number is 1\.$/)
  await says('#queue', /^2 × flat white for Table 4, at \d/)
  await page.reload()
  await says('#queue', /^2 × flat white for Table 4, at \d/)

  await page.fill('[name=quantity]', '1')
  await page.click('text=espresso')
  await page.click('text=large')
  await page.click('button')
  await says('#answer', /^No espresso is that large/)

  await says('#special', /^Cardamom cortado, for €[3-6]$/)
  const special = join(root, 'api/schemas/special.yaml')
  writeFileSync(special, readFileSync(special, 'utf8').replace('Cardamom', 'Saffron'))
  await says('#special', /^Saffron cortado/)

  await page.fill('[name=email]', 'nobody')
  await says('#email-message', /^We need an address/)
  const mapping = join(root, 'api/mapping.yaml')
  writeFileSync(mapping, readFileSync(mapping, 'utf8').replace('We need an', 'Please give an'))
  await says('#email-message', /^Please give an address/)
  expect(await page.inputValue('[name=email]')).toBe('nobody')
})
