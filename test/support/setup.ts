import { readFileSync } from 'node:fs'
import { afterAll, expect, vi } from 'vitest'

// Every server of a test is on loopback, and no proxy of this machine should hear of it.
process.env.no_proxy = '*'

// The test files of a worker share their modules, so `src` is loaded and warmed up once. A file that mocks a module
// needs fresh ones to see its mock, and must not pass them on.
if (/\bvi\.(?:mock|doMock)\(/.test(readFileSync(expect.getState().testPath, 'utf8'))) {
  vi.resetModules()
  afterAll(() => void vi.resetModules())
}
