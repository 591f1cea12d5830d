import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { description, repository, writeFiles } from '../support/project.ts'
import { generated } from '../support/typescript.ts'
import { integer, object, ref, string } from '../targets/typescript/cases.ts'

const document = description({
  Cat: object({ kind: { const: 'cat' }, lives: integer }, ['kind']),
  Dog: object({ kind: { const: 'dog' }, bark: string }, ['kind']),
  Order: object(
    {
      id: integer,
      email: { ...string, format: 'email' },
      placed: { ...string, format: 'date-time' },
      status: { enum: ['new', 'paid'], default: 'new' },
      note: { type: ['string', 'null'], maxLength: 200 },
      tags: { type: 'array', items: string, uniqueItems: true },
      counts: { type: 'object', additionalProperties: integer },
      pet: { oneOf: [ref('Cat'), ref('Dog')] },
    },
    ['id'],
  ),
})

const BY_HAND = `import * as z from 'zod'
  const Cat = z.looseObject({ kind: z.literal('cat'), lives: z.int().optional() })
  const Dog = z.looseObject({ kind: z.literal('dog'), bark: z.string().optional() })
  export const OrderSchema = z.looseObject({
    id: z.int(),
    email: z.email().optional(),
    placed: z.iso.datetime({ offset: true }).optional(),
    status: z.enum(['new', 'paid']).default('new'),
    note: z.string().max(200).nullable().optional(),
    tags: z.array(z.string()).refine((tags) => new Set(tags).size === tags.length).optional(),
    counts: z.record(z.string(), z.int()).optional(),
    pet: z.discriminatedUnion('kind', [Cat, Dog]).optional(),
  })`

const rollupLike = async (bundle) => (await (await bundle).generate({ format: 'es' })).output[0].code

async function webpackLike(name, entry) {
  const output = { path: `${entry}.out`, filename: 'main.js' }
  const compiler = (await import(name)).default({ mode: 'production', entry, output })
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, all) => (error ? reject(error) : resolve(all))),
  )
  await new Promise((resolve) => compiler.close(resolve))
  expect(stats.toJson({ all: false, errors: true }).errors).toEqual([])
  return readFileSync(join(output.path, output.filename), 'utf8')
}

const bundlers = {
  async esbuild(entry) {
    return (await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false })).outputFiles[0]
      .text
  },
  async rollup(input) {
    // Rollup alone finds no package, and so does not read that Zod has no side effects.
    const resolveId = (id) => (id.startsWith('zod') ? join(repository, 'node_modules', id, 'index.js') : null)
    const treeshake = { moduleSideEffects: false }
    return rollupLike(
      (await import('rollup')).rollup({ input, treeshake, plugins: [{ resolveId }], onwarn() {} }),
    )
  },
  rolldown: async (input) => rollupLike((await import('rolldown')).rolldown({ input })),
  async vite(input) {
    const options = { write: false, rolldownOptions: { input } }
    return (await (await import('vite')).build({ configFile: false, logLevel: 'error', build: options }))
      .output[0].code
  },
  webpack: (entry) => webpackLike('webpack', entry),
  rspack: (entry) => webpackLike('@rspack/core', entry),
}

test.each(Object.keys(bundlers))(
  'in %s, a validator is about as small as one written by hand',
  async (name) => {
    const sizeOf = async (zod) => {
      const files = { 'mapping.yaml': `typescript: { zod: ${zod ?? 'classic'} }` }
      const { root, text } = await generated(document, { files, mapping: 'mapping.yaml' })
      writeFiles(root, {
        'schemas.js': zod ? transformSync(text('schemas'), { loader: 'ts' }).code : BY_HAND,
        'main.js':
          "import { OrderSchema } from './schemas.js'\nglobalThis.check = (value) => OrderSchema.safeParse(value)",
      })
      const { code } = transformSync(await bundlers[name](join(root, 'main.js')), {
        minify: true,
        format: 'esm',
      })
      expect(code).toContain('invalid_type')
      return gzipSync(code).length
    }
    const [byHand, classic, mini] = [await sizeOf(), await sizeOf('classic'), await sizeOf('mini')]
    console.log(`${name}: ${byHand} bytes by hand, ${classic} generated, ${mini} with zod: mini`)
    expect(classic).toBeLessThan(byHand * 1.2)
    expect(mini).toBeLessThan(11_000)
  },
)
