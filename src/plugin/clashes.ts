import { relative } from 'node:path'
import { failure, startOf } from '../engine/failures.ts'
import type { Entry } from './entry.ts'

const claimsByBuild = new WeakMap<object, Set<string>>()

/** Throws if two entries want one name or one file. `build` is the same for all plugins of a configuration. */
export function checkClashes(entries: readonly Entry[], build: object): void {
  const claims = claimsByBuild.get(build) ?? new Set()
  claimsByBuild.set(build, claims)
  for (const { engine, prefix } of entries) {
    const { root, name, dts, outDir, target, mock } = engine.options
    const claim = (option: string, key: string, what: string): void => {
      if (claims.has(key)) {
        throw failure({
          code: 'entries-clash',
          at: startOf('<options>'),
          message: `Two entries ${what}.`,
          hint: `Give each its own "${option}".`,
        })
      }
      claims.add(key)
    }
    if (prefix) claim('name', prefix, `are named "${name}"`)
    if (outDir) claim('name', `${outDir}\0${name}\0${target}`, `are named "${name}" and share an "outDir"`)
    if (mock) claim('mock', `mock ${mock}`, `are mocked below "${mock}"`)
    if (prefix && dts) claim('dts', dts, `write their declarations to "${relative(root, dts)}"`)
  }
}
