import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../support/project.ts'

const dist = join(repository, 'dist')
const isLoadedLater = (file) => /^(?:pipeline|typescript)-/.test(file)

/** The built files that are loaded with an entry, before any of its code runs. */
function loadedWith(entry) {
  const files = new Set([`${entry}.js`])
  for (const file of files) {
    const code = readFileSync(join(dist, file), 'utf8')
    for (const [, imported] of code.matchAll(/^(?:import|export) (?:.* from )?"\.\/(.+)";/gm))
      files.add(imported)
  }
  return [...files]
}

test.each(['cli', 'vite', 'rollup', 'rolldown', 'esbuild', 'webpack', 'rspack', 'next', 'nuxt'])(
  '%s starts without the parsers and the targets',
  (entry) => {
    expect(readdirSync(dist)).toContainEqual(expect.stringMatching(/^pipeline-/))
    expect(loadedWith(entry)).toContainEqual(expect.stringMatching(/^engine-/))
    expect(loadedWith(entry).filter(isLoadedLater)).toEqual([])
  },
)
