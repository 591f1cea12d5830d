import { join } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import openapi from '../../src/vite.ts'
import { description, project } from '../support/project.ts'
import { loader, RESOLUTIONS, typeCheck } from '../support/typescript.ts'

const ref = { $ref: '#/components/schemas/Order' }
const Order = {
  type: 'object',
  required: ['total'],
  properties: { total: { type: 'string', format: 'money' } },
}
const paths = {
  '/order': { get: { responses: { 200: { content: { 'application/json': { schema: ref } } } } } },
}

test("the user's own types reach virtual modules and their declarations", async () => {
  const root = project({
    'api/openapi.json': description({ Order }, { paths }),
    'api/mapping.yaml': `map:
      types:
        - type: string:money => ../src/lib/money#Money
          schema: ../src/lib/money#moneyCodec
        - type: Order =+ ../src/lib/money#Priced`,
    'src/lib/money.ts': `import * as z from 'zod'
      export class Money { cents = 0 }
      export interface Priced { total: Money }
      export const moneyCodec = z.codec(z.string(), z.instanceof(Money), {
        decode: (text) => Object.assign(new Money(), { cents: Number(text) * 100 }),
        encode: ({ cents }) => String(cents / 100),
      })`,
    'src/main.ts': `import { createClient, getOrder } from 'virtual:openapi/client'
      import { OrderSchema } from 'virtual:openapi/schemas'
      const client = createClient({ fetch: async () => Response.json({ total: '2' }) })
      export const cents = async (): Promise<number[]> => [
        OrderSchema.pick({ total: true }).parse({ total: '1' }).total.cents,
        (await getOrder(client)).total.cents,
      ]
      // @ts-expect-error
      export const wrong = async () => (await getOrder(client)).total.dollars`,
  })
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [openapi({ input: 'api/openapi.json', mapping: 'api/mapping.yaml' })],
    build: { write: false, lib: { entry: 'src/main.ts', formats: ['es'] } },
  })
  expect(typeCheck(root, { ...RESOLUTIONS.bundler, skipLibCheck: false })).toEqual([])
  const { cents } = loader(join(root, 'js'), [{ path: 'main.ts', content: output[0].code }])('main')
  expect(await cents()).toEqual([100, 200])
})
