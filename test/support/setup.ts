import { readFileSync } from 'node:fs'
import { afterAll, expect, vi } from 'vitest'

// The test files of a worker share their modules, so `src` is loaded and warmed up once. A file that mocks a module
// needs fresh ones to see its mock, and must not pass them on.
if (/\bvi\.(?:mock|doMock)\(/.test(readFileSync(expect.getState().testPath, 'utf8'))) {
  vi.resetModules()
  afterAll(() => void vi.resetModules())
}
