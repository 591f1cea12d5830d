import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const repository = fileURLToPath(new URL('../..', import.meta.url))

export const TARGETS = ['typescript', 'java', 'csharp', 'proto', 'fsharp']

/** Writes files below `root`. Anything but a string or bytes is written as JSON. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), isRaw ? content : JSON.stringify(content, null, 2))
  }
}

/** A temporary ESM project with Zod installed. The caller removes it. */
export function makeProject(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'openapi-models-')))
  writeFiles(root, { 'package.json': { type: 'module' }, ...files })
  linkPackages(root, ['zod'])
  return root
}

/** Installs some of this repository's packages in a project. */
export function linkPackages(root, names) {
  for (const name of names) {
    const path = join(root, 'node_modules', name)
    mkdirSync(dirname(path), { recursive: true })
    symlinkSync(join(repository, 'node_modules', name), path, 'junction')
  }
}

export function removeProject(root) {
  rmSync(root, { recursive: true, force: true })
}

/** A project that lasts as long as the running test. */
export function project(files = {}) {
  const root = makeProject(files)
  onTestFinished(() => removeProject(root))
  return root
}

/** An OpenAPI description that declares these schemas. */
export function description(schemas, rest = {}) {
  return {
    openapi: '3.1.0',
    info: { title: 'Test', version: '1' },
    paths: {},
    components: { schemas },
    ...rest,
  }
}
