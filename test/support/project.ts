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
  mkdirSync(join(root, 'node_modules'), { recursive: true })
  symlinkSync(join(repository, 'node_modules/zod'), join(root, 'node_modules/zod'), 'junction')
  return root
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
