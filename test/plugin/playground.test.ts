import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { copyPlayground } from '../support/playground.ts'
import { repository } from '../support/project.ts'

test('the playground builds without a warning, and passes the type check', async () => {
  const root = copyPlayground()
  const warnings = []
  const onwarn = ({ message }) => warnings.push(message)
  await build({
    root,
    logLevel: 'error',
    build: { rolldownOptions: { onwarn, checks: { pluginTimings: false } } },
  })
  expect(warnings).toEqual([])
  const script = readdirSync(join(root, 'dist/assets')).find((name) => name.endsWith('.js'))
  expect(readFileSync(join(root, 'dist/assets', script), 'utf8')).toContain('cappuccino')

  const tsc = join(repository, 'node_modules/typescript-native/bin/tsc')
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: root, encoding: 'utf8' })
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
})
