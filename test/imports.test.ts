import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { components } from '../src/model/traverse/graph.ts'
import { repository } from './support/project.ts'

const source = join(repository, 'src')
const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'))

/** Every import within `src` as `[from, to]`, also those of types and those that load later. */
const allImports = files.flatMap((file) => {
  const text = readFileSync(join(source, file), 'utf8')
  return [...text.matchAll(/\b(?:from|import)[\s(]+'(\.\.?\/[^']+\.ts)'/g)].map(([, path]) => [
    file,
    posix.join(posix.dirname(file), path),
  ])
})

// The one exception. So that a new module is one entry in one list, that list both names the modules, which the
// whole package needs, and loads their folders on demand.
const loadsModule = ([from, to]) =>
  from === 'targets/module-list.ts' && /^targets\/typescript\/modules\/[^/]+\/index\.ts$/.test(to)
const imports = allImports.filter((pair) => !loadsModule(pair))

/** The files or folders at which two paths part: `a/b` and `a/c.ts`, for `a/b/x.ts` and `a/c.ts`. */
function siblingsOf(paths) {
  const [from, to] = paths.map((path) => path.split('/'))
  const depth = from.findIndex((name, index) => name !== to[index]) + 1
  return [from, to].map((names) => names.slice(0, depth).join('/'))
}

function circlesIn(pairs) {
  const edges = new Map()
  for (const [from, to] of pairs.map(siblingsOf)) edges.set(from, [...(edges.get(from) ?? []), to])
  return components(edges.keys(), (from) => edges.get(from) ?? [])
    .filter((group) => group.length > 1)
    .map((group) => group.toSorted())
}

test('two folders are a circle even if no two files are', () => {
  const pairs = [
    ['a/b/one.ts', 'a/c/two.ts'],
    ['a/c/three.ts', 'a/b/deep/four.ts'],
  ]
  expect(circlesIn(pairs)).toEqual([['a/b', 'a/c']])
})

test('imports between the files and folders of each folder point one way', () => {
  expect(imports).toContainEqual(['engine/pipeline.ts', 'targets/java/plan.ts'])
  expect(circlesIn(imports)).toEqual([])
})

test('no target imports another, and what they share imports none', () => {
  const isTarget = (path) => /^targets\/(?!classes$|jsome$)[^/.]+$/.test(path)
  expect(imports.filter((pair) => isTarget(siblingsOf(pair)[1]))).toEqual([])
})

test("a target sees neither a raw document nor the model's reader", () => {
  const isRaw = (path) => /^(?:model\/read\/|source\/(?:documents|types)\.ts)/.test(path)
  expect(imports.filter(([from, to]) => from.startsWith('targets/') && isRaw(to))).toEqual([])
})
