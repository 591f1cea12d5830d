// The tables of our own figures. Each function gives a header and its rows.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'
import { MODULE_NAMES } from '../../src/targets/module-list.ts'
import { editorOf, timeDevServer, timeGenerator } from './editing.mjs'
import {
  asFilePerSchema,
  asOneFile,
  asYamlFilePerSchema,
  multiplied,
  textOf,
  withProject,
} from './inputs.mjs'
import { cost, fewer, inTurn, median, time, timeNode } from './measure.mjs'
import { ALL, ours, oursCold, outputOf, tsc } from './tools.mjs'

export const titles = { github: 'GitHub', stripe: 'Stripe', petstore: 'Petstore' }

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`
const sizeOf = (root, files) => files.reduce((sum, file) => sum + statSync(join(root, file)).size, 0)
const inOurs = (...modules) => modules.map((module) => `ours/${module}.ts`)

export async function devServer(runs) {
  const rows = []
  for (const [name, isFilePerSchema] of [['petstore'], ['stripe'], ['github'], ['github', true]]) {
    const files = (isFilePerSchema ? asFilePerSchema : asOneFile)(textOf(name))
    const timed = (isOnDisk) =>
      withProject(files, (root) =>
        timeDevServer(root, { name, isFilePerSchema, isOnDisk, runs: fewer(runs) }),
      )
    const title = `${titles[name]}${isFilePerSchema ? ', a file per schema' : ''}`
    rows.push([title, time(await timed(false)), time(await timed(true))])
  }
  return [['Description', 'Virtual modules', 'With `outDir`'], rows]
}

/** A new process gains from the cache's parsed files here, and a running generator from remembering a warning's line. */
export async function yamlFiles(runs) {
  const rows = await withProject(asYamlFilePerSchema(textOf('github')), async (root) => {
    const edit = editorOf(root, 'github', true, 'yaml')
    oursCold(root, ALL, 'openapi.yaml')
    const { restarted } = await inTurn(runs, {
      restarted() {
        edit()
        return ours(root, ALL, 'openapi.yaml')
      },
    })
    const setting = { name: 'github', isFilePerSchema: true, syntax: 'yaml', split: 'none', runs }
    return [
      ['one property edited, a new process', cost(restarted)],
      ['one property edited, running generator', time(await timeGenerator(root, setting))],
    ]
  })
  return [['Work', 'Ours'], rows]
}

/** `tsc` also checks the modules that a module imports. The size is of the named files alone. */
export async function typeChecking(runs) {
  const outputs = {
    ...Object.fromEntries(MODULE_NAMES.map((module) => [`\`${module}\``, inOurs(module)])),
    'the first four modules': inOurs('models', 'schemas', 'api', 'client'),
    'openapi-typescript': ['types/index.ts'],
    'hey-api: types, Zod and client': ['hey/types.gen.ts', 'hey/zod.gen.ts', 'hey/sdk.gen.ts'],
    'orval: types, Zod and client': ['orval/client.ts', 'orval/zod.ts'],
  }
  const files = asOneFile(textOf('github'))
  for (const peer of ['openapi-typescript', 'hey-api', 'orval']) Object.assign(files, await outputOf(peer))
  const rows = await withProject(files, async (root) => {
    oursCold(root, `--modules ${MODULE_NAMES} --split none`)
    const contenders = Object.entries(outputs).map(([title, files]) => [title, () => tsc(root, files)])
    const results = Object.entries(await inTurn(fewer(runs), Object.fromEntries(contenders)))
    return results.map(([title, each]) => [
      title,
      megabytes(sizeOf(root, outputs[title])),
      cost(each),
      each.errors,
    ])
  })
  return [['Output', 'Size', '`tsc --strict`', 'Errors'], rows]
}

export async function schemasModule(runs) {
  const importing = `await import('zod')
    const start = performance.now()
    await import('./ours/schemas.js')
    console.log(performance.now() - start)`
  const rows = []
  for (const name of ['github', 'stripe']) {
    await withProject({ ...asOneFile(textOf(name)), 'import.js': importing }, async (root) => {
      oursCold(root, ALL)
      const source = readFileSync(join(root, 'ours/schemas.ts'), 'utf8')
      writeFileSync(join(root, 'ours/schemas.js'), transformSync('schemas.ts', source).code)
      const imports = Array.from({ length: runs }, () => Number(timeNode(root, ['import.js']).stdout))
      const { checked } = await inTurn(fewer(runs), { checked: () => tsc(root, inOurs('schemas')) })
      const size = megabytes(Buffer.byteLength(source))
      rows.push([titles[name], size, time({ milliseconds: median(imports) }), cost(checked), checked.errors])
    })
  }
  return [['Description', 'Size', 'Import', '`tsc --strict`', 'Errors'], rows]
}

export async function growth(runs) {
  const cases = [
    ...[1, 2, 5, 10].map((count) => [`Stripe × ${count}`, () => multiplied(textOf('stripe'), count)]),
    ['Microsoft Graph beta', () => textOf('graph')],
  ]
  const rows = []
  for (const [title, make] of cases) {
    await withProject(asOneFile(make()), async (root) => {
      const { cold } = await inTurn(fewer(runs), { cold: () => oursCold(root, ALL) })
      const input = sizeOf(root, ['openapi.json'])
      const output = sizeOf(join(root, 'ours'), readdirSync(join(root, 'ours')))
      const rate = time({ milliseconds: cold.milliseconds / (input / 1e6) })
      rows.push([title, megabytes(input), megabytes(output), cost(cold), rate])
    })
  }
  return [['Description', 'Input', 'Output', 'Cold, the first four modules', 'Per MB of input'], rows]
}
