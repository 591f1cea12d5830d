import type { Session } from '../../source/reader.ts'
import { type PlacedProblem, startOf } from '../failures.ts'
import { findManifest } from './manifest.ts'

/** With 4.4, validators compile, but some give wrong verdicts. */
const OLDEST_ZOD = '4.5'

/** What is wrong with the Zod that code in `folder` would import. No peer range says so, since npm would enforce it. */
export function zodProblem(session: Session, folder: string): PlacedProblem | undefined {
  const manifest = findManifest(session, folder, 'node_modules/zod/package.json')
  const hint =
    'Run "npm install zod@4". If you need no validators, leave "schemas" out of the option "modules".'
  const need = `The validators need Zod ${OLDEST_ZOD} or later`
  const at = startOf('package.json')
  if (!manifest) {
    // Yarn's Plug'n'Play has no `node_modules`, and names a missing package itself.
    if (process.versions.pnp) return undefined
    return { code: 'zod-missing', message: `${need}, which is not installed.`, hint, at }
  }
  const { version } = manifest
  if (typeof version !== 'string' || !isOlder(version, OLDEST_ZOD)) return undefined
  return { code: 'zod-outdated', message: `${need}, but the project has ${version}.`, hint, at }
}

/** By major and minor version. `localeCompare` could tell, but loads its tables for this alone. */
function isOlder(version: string, other: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  const [otherMajor = 0, otherMinor = 0] = other.split('.').map(Number)
  return (major - otherMajor || minor - otherMinor) < 0
}
