import { afterEach, expect, test, vi } from 'vitest'
import { sharedCompilation } from '../../support/compiler.ts'
import { object, string } from './cases.ts'
import { content, returning, served } from './endpoints.ts'

const expectToCompile = sharedCompilation()
afterEach(() => vi.restoreAllMocks())

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const time = { type: 'string', format: 'date-time' }
const node = (child, rest = {}) => object({ at: time, children: { type: 'array', items: child }, ...rest })
const text = '2024-03-05T10:00:00.000Z'

/** Gives a function that sends a `Tree`, and gets it back. */
async function echo(schemas) {
  const { module, client, root } = await served(
    { '/a': { post: { requestBody: content(ref('Tree')), ...returning(ref('Tree')) } } },
    {
      schemas,
      mapping: 'mapping.yaml',
      files: { 'mapping.yaml': 'map:\n  types:\n    - type: string:date-time => Date\n' },
      client: { fetch: async (_, { body, headers }) => new Response(body, { headers }) },
    },
  )
  expectToCompile(root)
  return (body) => module.postA(client, { body })
}

test.each([
  [
    'named members',
    { Tree: { anyOf: [ref('A'), ref('B')] }, A: node(ref('Tree')), B: node(ref('Tree'), { b: time }) },
  ],
  ['inline members', { Tree: { anyOf: [node(ref('Tree')), node(ref('Tree'), { b: time })] } }],
  [
    'members with unlike children',
    { Tree: { anyOf: [ref('A'), ref('B')] }, A: node(ref('Tree')), B: node(ref('B')) },
  ],
  [
    'allOf',
    { Tree: { allOf: [ref('A'), ref('B')] }, A: node(ref('Tree')), B: node(ref('Tree'), { b: time }) },
  ],
])('the work of converting a tree grows in step with its size: %s', async (_, schemas) => {
  const send = await echo(schemas)
  const tree = (depth) => ({ at: new Date(text), children: depth ? [tree(depth - 1)] : [] })
  // Converting an object and merging two each make a new one.
  const made = vi.spyOn(Object, 'fromEntries')
  const work = async (depth) => {
    made.mockClear()
    const result = await send(tree(depth))
    const count = made.mock.calls.length
    expect(result).toEqual(tree(depth))
    return count
  }
  const [small, medium, large] = [await work(3), await work(6), await work(9)]
  expect(medium).toBeGreaterThan(small)
  expect(large - medium).toBe(medium - small)
})

test('an optional tag keeps a value from being converted as another member', async () => {
  const send = await echo({
    Tree: { oneOf: [object({ type: { const: 'a' }, at: time }), object({ type: ref('Tag'), at: string })] },
    Tag: { enum: ['b', 'c'] },
  })
  const at = new Date(text)
  for (const value of [
    { type: 'a', at },
    { type: 'b', at: 'soon' },
    { type: 'c', at: text },
    { type: 'new', at },
    { at },
  ])
    expect(await send(value)).toEqual(value)
})

test('nothing is remembered from one call to the next, even after a failure', async () => {
  const send = await echo({
    Tree: { anyOf: [ref('A'), ref('B')] },
    A: node(ref('Tree')),
    B: node(ref('Tree')),
  })
  const child = { at: new Date(0) }
  await expect(send({ children: [child, { at: new Date(Number.NaN) }] })).rejects.toThrow(RangeError)
  child.at = new Date(text)
  expect(await send({ children: [child] })).toEqual({ children: [child] })
})
