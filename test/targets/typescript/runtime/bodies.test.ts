import { expect, test } from 'vitest'
import { events } from '../../../../src/targets/typescript/runtime/client/events.ts'
import { multipartBody } from '../../../../src/targets/typescript/runtime/client/multipart.ts'
import { converted, json } from '../../../../src/targets/typescript/runtime/client/readers.ts'
import { jsonLines } from '../../../../src/targets/typescript/runtime/client/streams.ts'
import { formBody, rawBody } from '../../../../src/targets/typescript/runtime/client/writers.ts'
import { bigintFromNumber } from '../../../../src/targets/typescript/runtime/shared/conversions.ts'
import { fields } from '../../../../src/targets/typescript/runtime/shared/structures.ts'

const png = new File(['x'], 'a"b.png', { type: 'image/png' })
const asFile = (name, type) => `name="a"; filename="${name}"\r\nContent-Type: ${type}\r\n\r\nx`

test.each([
  [null, {}, []],
  [[1, undefined, 2], {}, ['name="a"\r\n\r\n1', 'name="a"\r\n\r\n2']],
  [{ b: 1 }, {}, ['name="a"\r\nContent-Type: application/json\r\n\r\n{"b":1}']],
  ['x', { type: 'text/*, text/csv' }, ['name="a"\r\nContent-Type: text/csv\r\n\r\nx']],
  [[1, 2], { style: 'form', explode: false }, ['name="a"\r\n\r\n1,2']],
  [png, { type: 'image/gif, image/*' }, [asFile('a%22b.png', 'image/png')]],
  [png, { type: 'image/gif', style: 'form' }, [asFile('a%22b.png', 'image/gif')]],
  [new Blob(['x']), { type: 'image/*' }, [asFile('a', 'application/octet-stream')]],
])('the parts of %o with %o', async (a, encoding, parts) => {
  const [body, type] = multipartBody('multipart/form-data', { a: encoding })({ a })
  const line = `--${type.split('; boundary=')[1]}`
  const want = parts.map((part) => `${line}\r\nContent-Disposition: form-data; ${part}\r\n`)
  expect(await body.text()).toBe(`${want.join('')}${line}--\r\n`)
})

test('an object in a form is JSON, unless it has a style', () => {
  const [body] = formBody({ b: { style: 'deepObject' } })({ a: { x: 1 }, b: { x: 1 } })
  expect(decodeURIComponent(body)).toBe('a={"x":1}&b[x]=1')
})

test('a file keeps its content type only if that is offered', () => {
  expect(rawBody('text/csv', 'image/*')(png).slice(0, 2)).toEqual([png, 'image/png'])
  expect(rawBody('text/csv')(png).slice(0, 2)).toEqual([png, 'text/csv'])
})

test('a long integer keeps its digits where it is converted', async () => {
  const response = new Response('{"id":9007199254740993,"other":9007199254740993,"text":"9007199254740993"}')
  const value = await converted(json, fields({ id: bigintFromNumber }))(response, JSON.parse)
  expect(value).toEqual({ id: 9007199254740993n, other: 2 ** 53, text: '9007199254740993' })
})

test.each([
  [jsonLines, 'application/jsonl', '1\r\n\n"é"', [1, 'é']],
  [jsonLines, 'application/json-seq', '\x1e[1,\n2]\n\x1e3\n', [[1, 2], 3]],
  [events, 'text/event-stream', ': hi\nid: 1\ndata: a\ndata:b\n\ndata: cut', [{ id: '1', data: 'a\nb' }]],
])('a stream, a byte at a time, case %#', async (reader, type, text, want) => {
  const bytes = ReadableStream.from([...Buffer.from(text)].map((byte) => Uint8Array.of(byte)))
  const items = []
  const response = new Response(bytes, { headers: { 'Content-Type': type } })
  for await (const item of reader(response, JSON.parse)) items.push(item)
  expect(items).toEqual(want)
})
