import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { readPage } from '../support/manual.ts'
import { repository } from '../support/project.ts'

const README = '../README.md'
const pages = readdirSync(join(repository, 'docs'), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.md'))

/** As GitHub makes one of a heading. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')

/** Each link of a page into this repository, with its file relative to `docs`. */
function linksOf(page) {
  return [...readPage(page).prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(
    ([text, path, anchor]) => ({
      text,
      anchor,
      file: path ? posix.relative('/docs', posix.join('/docs', posix.dirname(page), path)) : page,
    }),
  )
}

function leadsSomewhere({ file, anchor }) {
  if (!existsSync(join(repository, 'docs', file))) return false
  return anchor === undefined || readPage(file).headings.map(anchorOf).includes(anchor)
}

test.each([README, ...pages])('each link of %s leads to a file and a heading', (page) => {
  const broken = linksOf(page).filter((link) => !leadsSomewhere(link))
  expect(broken.map(({ text }) => text)).toEqual([])
})

test('the README leads to every page', () => {
  const linked = linksOf(README).map(({ file }) => file)
  expect(pages.filter((page) => !linked.includes(page))).toEqual([])
})

test('the package holds all that its README links to', () => {
  const { files } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
  const paths = linksOf(README).map(({ file }) => posix.join('docs', file))
  expect(paths.filter((path) => ![...files, 'README.md'].includes(path.split('/')[0]))).toEqual([])
})
