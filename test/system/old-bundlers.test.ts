import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { app, MODES, runBundle, showing } from '../plugin/support.ts'
import { project, repository, writeFiles } from '../support/project.ts'
import { runScript, tool } from '../support/tools.ts'

const urlOf = (path) => JSON.stringify(pathToFileURL(path).href)
const start = (bundler, mode) => `
  import { writeFileSync } from 'node:fs'
  import { setTimeout as sleep } from 'node:timers/promises'
  import openapi from ${urlOf(join(repository, `dist/${bundler}.js`))}
  const plugins = [openapi(${JSON.stringify({ input: 'api/openapi.json', ...MODES[mode].options })})]
  const edit = () => writeFileSync('api/color.yaml', 'enum: [blue]')
  setTimeout(() => process.exit(2), 60_000).unref()`

/** Each builds the app, sees an edit arrive while it watches, and leaves a bundle of the edited app. */
const scripts = {
  vite: (name, mode) => `${start('vite', mode)}
    import { build, createServer } from ${urlOf(tool(`${name}/dist/node/index.js`))}
    const config = { configFile: false, logLevel: 'warn', plugins }
    const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } })
    const shows = async (color) => (await server.ssrLoadModule('/src/main.js')).accepted.includes(color)
    if (!(await shows('red'))) process.exit(1)
    edit()
    while (!(await shows('blue'))) await sleep(50)
    await server.close()
    const lib = { entry: 'src/main.js', formats: ['cjs'], fileName: 'main' }
    await build({ ...config, build: { lib, rollupOptions: { external: ['zod'] } } })`,
  webpack: (name, mode) => `${start('webpack', mode)}
    import { readFileSync } from 'node:fs'
    import webpack from ${urlOf(tool(`${name}/lib/index.js`))}
    const output = { filename: 'main.cjs', libraryTarget: 'commonjs2' }
    const config = { mode: 'development', devtool: false, entry: './src/main.js', output, externals: ['zod'], plugins }
    webpack(config).watch({}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'))
      if (readFileSync('dist/main.cjs', 'utf8').includes('Blue')) process.exit(0)
      edit()
    })`,
}

function attempt(bundler, name, mode) {
  const files = app(mode)
  // Vite 6.0 takes `x.js` for `x.ts` only in a TypeScript file.
  const root = project({ ...files, 'src/main.js': files['src/main.js'].replaceAll('.js', '') })
  writeFiles(root, { 'script.js': scripts[bundler](name, mode) })
  // Before 5.61, webpack itself needs this for its MD4 hashes.
  return { root, ...runScript(root, ['--openssl-legacy-provider', 'script.js']) }
}

describe.each([
  ['vite', 'Vite'],
  ['webpack', 'webpack'],
])('%s', (bundler, title) => {
  const { version } = JSON.parse(readFileSync(tool(`${bundler}-oldest/package.json`), 'utf8'))
  const claim = `${title} ${version.replace(/(?:\.0)+$/, '')} or later`

  test.each(Object.keys(MODES))('the oldest builds and watches: %s', (mode) => {
    const { root, status, output } = attempt(bundler, `${bundler}-oldest`, mode)
    expect(status, output).toBe(0)
    expect(runBundle(root)).toEqual(showing('blue'))
  })

  test('an older one is told what the manual says', () => {
    expect(attempt(bundler, `${bundler}-too-old`, 'virtual')).toMatchObject({
      status: 1,
      output: expect.stringContaining(claim),
    })
    expect(readFileSync(join(repository, 'docs/bundlers.md'), 'utf8')).toContain(claim)
  })
})
