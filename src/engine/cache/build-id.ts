import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

let id: string | undefined

/** A digest of this package's version, code and templates. A version alone would miss a patch or a rebuild. */
export function buildId(): string {
  id ??= digest(fileURLToPath(import.meta.url))
  return id
}

function digest(ownPath: string): string {
  const isBuilt = ownPath.endsWith('.js')
  const root = join(dirname(ownPath), isBuilt ? '..' : '../../..')
  const hash = createHash('sha256').update(
    JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version,
  )
  function add(path: string): void {
    const entries = readdirSync(join(root, path), { withFileTypes: true })
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const child = `${path}/${entry.name}`
      if (entry.isDirectory()) add(child)
      else if (/(?<!\.d)\.(?:js|ts|hbs)$/.test(child)) hash.update(child).update(signOf(join(root, child)))
    }
  }
  // A chunk's name has the hash of its code and templates, and reading them all would slow every start.
  const signOf = (path: string): string | Buffer => (isBuilt ? `${statSync(path).size}` : readFileSync(path))
  for (const folder of isBuilt ? ['dist'] : ['src', 'templates']) add(folder)
  return hash.digest('hex')
}
