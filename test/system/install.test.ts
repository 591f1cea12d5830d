import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { app } from '../plugin/support.ts'
import { project, repository, writeFiles } from '../support/project.ts'

const manifest = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))

/** Gives what a command printed, and fails with that if the command does. */
function run(cwd, command, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?:package|lifecycle)_|VITEST|NODE_ENV)/.test(name),
    ),
  )
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' })
  expect(status, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`).toBe(0)
  return stdout + stderr
}

/** The working tree without what Git ignores, so that building it disturbs no other test. */
function checkout() {
  const folder = join(project(), 'package')
  mkdirSync(folder)
  const listed = run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const path of listed.split('\0').filter((each) => each && existsSync(join(repository, each)))) {
    cpSync(join(repository, path), join(folder, path))
  }
  return folder
}

function packed() {
  const folder = checkout()
  symlinkSync(join(repository, 'node_modules'), join(folder, 'node_modules'), 'junction')
  run(folder, 'npm', 'pack')
  const tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`)
  expect(run(folder, 'npx', '--no', '--', 'publint', '--strict', tarball)).toContain('All good!')
  return tarball
}

function committed() {
  const folder = checkout()
  run(folder, 'git', 'init')
  run(folder, 'git', 'add', '.')
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  run(folder, 'git', ...author, 'commit', '--no-verify', '--message', 'Test')
  return `git+${pathToFileURL(folder)}`
}

test.each([
  { from: 'a tarball', source: packed },
  { from: 'a Git URL', source: committed },
])('installed from $from, the package does its job', ({ source }) => {
  const root = project(app('virtual'))
  rmSync(join(root, 'node_modules'), { recursive: true })
  const vite = `vite@${manifest.devDependencies.vite}`
  const installed = run(
    root,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    source(),
    vite,
    'zod@4',
  )
  expect(installed).not.toContain('EBADENGINE')
  expect(readdirSync(join(root, 'node_modules'))).not.toContain('webpack')

  run(
    root,
    'npx',
    '--no',
    '--',
    'unplugin-openapi-models',
    'generate',
    'api/openapi.json',
    '--out',
    'out',
    '--strict',
  )
  expect(readFileSync(join(root, 'out/models/Color.ts'), 'utf8')).toContain("'red'")

  writeFiles(root, {
    'script.js': `import { generate } from 'unplugin-openapi-models'
      const { files } = await generate({ input: 'api/openapi.json', split: 'none', modules: ['schemas'] })
      console.log(files.map(({ path }) => path).join())`,
    'vite.config.ts': `import openapi from 'unplugin-openapi-models/vite'
      import { defineConfig } from 'vite'
      export default defineConfig({ plugins: [openapi({ input: 'api/openapi.json' })] })
      // @ts-expect-error
      void (() => openapi({ inptu: '' }))`,
    'index.html': '<script type="module" src="/src/page.js"></script>',
    'src/page.js': "import { accepted } from './main.js'\nconsole.log(accepted.join())",
    'src/typed.ts': `import type { Pet } from 'virtual:openapi/models'
      import { PetSchema } from 'virtual:openapi/schemas'
      export const pet: Pet = PetSchema.parse({})`,
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, module: 'nodenext', skipLibCheck: true, types: [] },
      include: ['src', 'vite.config.ts'],
    },
  })
  expect(run(root, 'node', 'script.js')).toBe('models.ts,schemas.ts\n')

  run(root, 'npx', '--no', '--', 'vite', 'build')
  const [bundle] = readdirSync(join(root, 'dist/assets'))
  const page = `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }
    import('./dist/assets/${bundle}')`
  expect(run(root, 'node', '--eval', page)).toBe('red\n')
  run(root, 'node', join(repository, 'node_modules/typescript-native/bin/tsc'))
})
