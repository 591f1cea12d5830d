import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { linkPackages, project, repository } from './project.ts'

/** The folder of a copy of the playground that a test may edit, as a fresh clone has it. */
export function copyPlayground() {
  const root = project()
  const filter = (path) => !/(?:openapi\.d\.ts|dist|node_modules)$/.test(path)
  cpSync(join(repository, 'playground'), join(root, 'playground'), { recursive: true, filter })
  symlinkSync(join(repository, 'src'), join(root, 'src'), 'junction')
  linkPackages(root, ['vite', '@tanstack/query-core'])
  return join(root, 'playground')
}
