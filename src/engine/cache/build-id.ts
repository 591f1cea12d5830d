import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

let id: string | undefined

/** A digest of this package's version, code and templates. A version alone would miss a patch or a rebuild. */
export function buildId(): string {
  id ??= digest()
  return id
}

function digest(): string {
  const manifest = createRequire(import.meta.url).resolve('unplugin-openapi-models/package.json')
  const root = dirname(manifest)
  const [code = ''] = relative(root, fileURLToPath(import.meta.url)).split(sep)
  const hash = createHash('sha256').update(JSON.parse(readFileSync(manifest, 'utf8')).version)
  function add(path: string): void {
    const entries = readdirSync(join(root, path), { withFileTypes: true })
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const child = `${path}/${entry.name}`
      if (entry.isDirectory()) add(child)
      else if (/(?<!\.d)\.(?:js|ts|hbs)$/.test(child))
        hash.update(child).update(readFileSync(join(root, child)))
    }
  }
  add(code)
  // A build has its templates in its code.
  if (code === 'src') add('templates')
  return hash.digest('hex')
}
