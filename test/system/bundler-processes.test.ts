import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, onTestFinished, test } from 'vitest'
import { app, BROKEN, colors, MODES, runBundle, showing, until } from '../plugin/support.ts'
import { project, repository, writeFiles } from '../support/project.ts'

/** A project as pnpm lays it out: the built package sees what it declares, and the app does not see that. */
function strictProject(files, tool) {
  const root = project(files)
  const store = join(root, 'node_modules/.pnpm/package/node_modules')
  const link = (target, path) => {
    mkdirSync(dirname(path), { recursive: true })
    symlinkSync(target, path, 'junction')
  }
  const {
    name,
    files: shipped,
    dependencies,
  } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
  for (const path of [...shipped, 'package.json']) {
    cpSync(join(repository, path), join(store, name, path), { recursive: true })
  }
  for (const each of Object.keys(dependencies))
    link(join(repository, 'node_modules', each), join(store, each))
  link(join(store, name), join(root, 'node_modules', name))
  link(join(repository, 'node_modules', tool), join(root, 'node_modules', tool))
  return root
}

function start(root, args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV)/.test(name)),
  )
  const child = spawn(process.execPath, args, { cwd: root, env })
  onTestFinished(() => void child.kill())
  let text = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (text += chunk))
  const output = () => stripVTControlCharacters(text)
  return { output, exit: once(child, 'close').then(([status]) => ({ status, output: output() })) }
}

const rollupConfig = (more) => `module.exports = {
  input: 'src/main.js', output: { file: 'dist/main.cjs', format: 'cjs' }, plugins: [plugin, ${more}] }`
const webpackScript = (name) => `require('${name}')({
  mode: 'none', entry: './src/main.js', plugins: [plugin],
  output: { filename: 'main.cjs', library: { type: 'commonjs2' } },
}, (error, stats) => { console.log(error ?? stats.toString()); process.exitCode = Number(stats.hasErrors()) })`

const BUNDLERS = {
  vite: {
    args: ['node_modules/vite/bin/vite.js', 'build', '-c'],
    config: `module.exports = {
      plugins: [plugin], build: { lib: { entry: 'src/main.js', formats: ['cjs'], fileName: 'main' } } }`,
  },
  rollup: {
    args: ['node_modules/rollup/dist/bin/rollup', '-c'],
    // Rollup alone finds no package. This looks from the importer, as its plugin for that does.
    config: rollupConfig(`{ name: 'packages', resolveId: (id, importer) => id === 'zod'
      ? require('node:module').createRequire(importer).resolve(id).replace(/cjs$/, 'js') : null }`),
  },
  rolldown: { args: ['node_modules/rolldown/bin/cli.mjs', '-c'], config: rollupConfig('') },
  esbuild: {
    args: [],
    config: `require('esbuild').build({
      entryPoints: ['src/main.js'], outfile: 'dist/main.cjs', bundle: true, format: 'cjs', plugins: [plugin],
    }).catch(() => { process.exitCode = 1 })`,
  },
  webpack: { args: [], config: webpackScript('webpack') },
  rspack: { tool: '@rspack/core', args: [], config: webpackScript('@rspack/core') },
}

test.each(Object.keys(BUNDLERS))('%s: CommonJS, a strict layout, Zod bundled, and an exit', async (name) => {
  const { tool = name, args, config } = BUNDLERS[name]
  const plugin = `const plugin = require('unplugin-openapi-models/${name}')({ input: 'api/openapi.json' })`
  const root = strictProject({ ...app('virtual'), 'config.cjs': `${plugin}\n${config}` }, tool)
  expect(await start(root, [...args, 'config.cjs']).exit).toMatchObject({ status: 0 })

  writeFiles(root, { 'api/color.yaml': BROKEN })
  rmSync(join(root, 'node_modules/zod'))
  expect(runBundle(root)).toEqual(showing('red'))
  const { status, output } = await start(root, [...args, 'config.cjs']).exit
  expect(status).toBe(1)
  expect(output).toMatch(/api\/color\.yaml:\d+:\d+/)
  expect(output).not.toMatch(/at .*unplugin-openapi-models\/dist/)
})

describe.each(Object.keys(MODES))('Vitest, %s', (mode) => {
  const vitest = 'node_modules/vitest/vitest.mjs'
  const files = {
    ...app(mode),
    'vite.config.js': `import openapi from 'unplugin-openapi-models/vite'
      export default { plugins: [openapi(${JSON.stringify({ input: 'api/openapi.json', ...MODES[mode].options })})] }`,
    'src/main.test.js': `import { test } from 'vitest'
      import { accepted } from './main.js'
      test('logs', () => console.log('accepted', accepted.join()))`,
  }

  test('runs and exits, and fails on a broken description', async () => {
    const root = strictProject(files, 'vitest')
    const { status, output } = await start(root, [vitest, 'run']).exit
    expect([status, output]).toEqual([0, expect.stringContaining('accepted red')])
    expect(output).not.toContain('close timed out')
    writeFiles(root, { 'api/color.yaml': BROKEN })
    expect(await start(root, [vitest, 'run']).exit).toEqual({
      status: 1,
      output: expect.stringContaining('syntax-error'),
    })
  })

  test('runs again after an edit', async () => {
    const root = strictProject(files, 'vitest')
    const { output } = start(root, [vitest, '--watch'])
    await until(() => expect(output()).toContain('Waiting for file changes'))
    writeFiles(root, { 'api/color.yaml': colors('blue') })
    await until(() => expect(output()).toContain('accepted blue'))
  })
})

test("Vite builds for a server, with Zod left to Node's own loader", async () => {
  const config = `import openapi from 'unplugin-openapi-models/vite'
    export default { plugins: [openapi({ input: 'api/openapi.json' })], ssr: { external: ['zod'] } }`
  const root = strictProject({ ...app('virtual'), 'vite.config.js': config }, 'vite')
  const build = ['node_modules/vite/bin/vite.js', 'build', '--ssr', 'src/main.js']
  expect(await start(root, build).exit).toMatchObject({ status: 0 })
  const script = "import('./dist/main.js').then(({ accepted }) => console.log(accepted.join()))"
  expect(await start(root, ['-e', script]).exit).toEqual({ status: 0, output: 'red\n' })
})
