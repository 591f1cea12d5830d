import { spawn, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { description, repository } from '../support/project.ts'

const cliPath = join(repository, 'dist/cli.js')

export const object = (properties) => ({ type: 'object', properties })

/** A description in four files. `Order` refers to `Pet`, and nothing refers to `Tag`. */
export function shop() {
  return {
    'api/openapi.json': description({
      Order: { $ref: './order.yaml' },
      Pet: { $ref: './pet.json' },
      Tag: { $ref: './tag.json' },
    }),
    'api/order.yaml': 'type: object\nproperties:\n  pet: { $ref: ./pet.json }\n',
    'api/pet.json': object({ name: { type: 'string' } }),
    'api/tag.json': object({ label: { type: 'string' } }),
  }
}

/** Everything below a folder, by path. A file gives its text, and an empty folder `null`. */
export function contents(folder, prefix = '') {
  if (!existsSync(folder)) return {}
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, name] = [join(folder, entry.name), prefix + entry.name]
    if (!entry.isDirectory()) return [[name, entry.isFile() ? readFileSync(path, 'utf8') : 'a link']]
    const inner = Object.entries(contents(path, `${name}/`))
    return inner.length > 0 ? inner : [[name, null]]
  })
  return Object.fromEntries(entries)
}

/** Something that changes whenever a file below the folder is written. */
export function stamps(folder) {
  const stamp = (path) => {
    const { ino, mtimeMs } = statSync(join(folder, path))
    return [path, `${ino} ${mtimeMs}`]
  }
  return Object.fromEntries(Object.keys(contents(folder)).map(stamp))
}

export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  )
}

/** Runs the built CLI. `preload` is a module that the process runs first. */
export function cli(root, args, { preload = '', env = {} } = {}) {
  const imports = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : []
  return spawnSync(process.execPath, [...imports, cliPath, ...args.split(' ').filter(Boolean)], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
}

/** Starts the built CLI, for no longer than the running test. */
export function startCli(root, args) {
  const child = spawn(process.execPath, [cliPath, ...args.split(' ')], { cwd: root })
  const started = { child, output: '', exited: new Promise((resolve) => child.on('close', resolve)) }
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      started.output += data
    })
  }
  onTestFinished(() => void child.kill('SIGKILL'))
  return started
}
