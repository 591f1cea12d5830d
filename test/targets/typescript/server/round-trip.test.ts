import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generated } from '../../../support/typescript.ts'
import { MAPPING, randomOperations, SEED } from './random-operations.ts'

const OPERATIONS = Number(process.env.OPERATIONS ?? 10)

/** A value with its files and streams read, so that two can be compared. */
async function settled(value) {
  if (value instanceof Blob) return [value.name, value.type, [...new Uint8Array(await value.arrayBuffer())]]
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  const parts = []
  if (Array.isArray(value) || Symbol.asyncIterator in value) {
    for await (const item of value) parts.push(await settled(item))
    return parts
  }
  for (const [key, item] of Object.entries(value)) parts.push([key, await settled(item)])
  return new Map(parts)
}

const JUNK = [
  '',
  '%',
  '%E0',
  '%00',
  '\xff',
  '[',
  ']',
  '[]',
  '{',
  '"',
  ',',
  ';',
  '=',
  '&',
  '/',
  '.',
  '-',
  'x',
  'null',
  '1e999',
  '9'.repeat(30),
  '__proto__',
  '\r\n',
]
const damages = fc.record({
  place: fc.nat(),
  at: fc.nat(),
  length: fc.constantFrom(0, 1, 3, 1000),
  junk: fc.constantFrom(...JUNK),
})

/** The request with some characters of its URL, a header or its body replaced. Nothing if `fetch` would refuse that. */
function damaged({ url, headers, bytes }, { place, at, length, junk }) {
  const texts = [
    url.slice('http://shop.test/'.length),
    bytes.toString('latin1'),
    ...headers.map(([, value]) => value),
  ]
  const index = [0, 1, 2 + (at % headers.length)][place % 3]
  const start = (at >> 4) % (texts[index].length + 1)
  texts[index] = texts[index].slice(0, start) + junk + texts[index].slice(start + length)
  const [path, body, ...values] = texts
  try {
    const init = {
      method: 'POST',
      body: Buffer.from(body, 'latin1'),
      headers: headers.map(([name], each) => [name, values[each]]),
    }
    return new Request(`http://shop.test/${path}`, init)
  } catch {
    return undefined
  }
}

test.each([
  { name: 'no mapping', mapping: undefined },
  { name: 'a mapping', mapping: MAPPING },
  {
    name: 'a mapping and Zod Mini',
    mapping: { ...MAPPING, typescript: { ...MAPPING.typescript, zod: 'mini' } },
  },
])(
  'with $name, requests and replies arrive equal, and a damaged request is valid or gets a 4xx',
  async ({ name, mapping }) => {
    const { document, operations } = randomOperations(OPERATIONS, !!mapping, name.length)
    const output = await generated(document, { modules: ['client', 'server'], mapping })
    const calls = output.load('client')
    const { operationSchemas } = output.load('schemas')
    const errors = []
    let [received, answer, sent, refusals] = [undefined, undefined, undefined, 0]
    const fallback = (request, { operation }) => {
      received = { id: operation.id, request }
      return answer
    }
    const handle = output
      .load('server')
      .createHandler({}, { fallback, onError: (error) => errors.push(error) })
    const client = calls.createClient({
      baseUrl: 'http://shop.test',
      async fetch(url, init) {
        const request = new Request(url, init)
        sent = {
          url: request.url,
          headers: [...request.headers],
          bytes: Buffer.from(await request.clone().arrayBuffer()),
        }
        return handle(request)
      },
    })

    for (const [index, { id, requests, replies }] of operations.entries()) {
      const cases = fc.tuple(requests, replies, fc.array(damages, { minLength: 4, maxLength: 4 }))
      for (const [request, reply, harms] of fc.sample(cases, { numRuns: 4, seed: SEED * 1000 + index })) {
        answer = reply
        const result = await calls[id](client, request).catch((error) => error.body ?? error)
        const where = `${sent.url}\n${sent.headers.join('\n')}\n${sent.bytes}`
        expect(await settled(result), where).toEqual(await settled(reply))
        expect(await settled(received), where).toEqual(await settled({ id, request }))

        answer = new Response(null, { status: 204 })
        for (const each of harms.flatMap((harm) => damaged(sent, harm) ?? [])) {
          received = undefined
          const { status } = await handle(each)
          expect(`${status}`, each.url).toMatch(received ? /^204$/ : /^4/)
          if (received) operationSchemas[received.id]().request.encode(received.request)
          else refusals++
        }
      }
    }
    expect(errors).toEqual([])
    expect(refusals).toBeGreaterThan(OPERATIONS * 4)
  },
)
