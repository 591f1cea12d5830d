import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { repository } from './project.ts'

/** The package of the users' tools that system tests run: `npm ci --prefix test/system/tools`. */
export const tools = join(repository, 'test/system/tools')

export const tool = (path) => join(tools, 'node_modules', path)

/** Runs a script, with this Node unless another is given. */
export function runScript(cwd, args, node = process.execPath) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(?:VITEST|NODE_ENV)/.test(name)),
  )
  const { status, stdout, stderr, error } = spawnSync(node, args, { cwd, env, encoding: 'utf8' })
  if (error) throw error
  return { status, output: stdout + stderr }
}
