import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from './project.ts'

/** The headings and the fenced blocks of `docs/<page>`, in order. Each block knows the heading above it. */
export function readPage(page) {
  const text = readFileSync(join(repository, 'docs', page), 'utf8').replaceAll('\r\n', '\n')
  const [headings, blocks] = [[], []]
  // One pattern for both, so that a comment in a block is not taken for a heading.
  const pattern = /^#+ ([^\n]*)|^(`{3,})(\w*)[^\n]*\n(.*?)^\2$/gms
  for (const [, title, , language, code] of text.matchAll(pattern)) {
    if (title !== undefined) headings.push(title)
    else blocks.push({ heading: headings.at(-1), language, code })
  }
  return { headings, blocks, prose: text.replace(pattern, '') }
}

/** The blocks under a heading, up to the next one. Without a heading, those that the page opens with. */
export function blocksUnder(page, heading) {
  const { headings, blocks } = readPage(page)
  const found = blocks.filter((block) => block.heading === (heading ?? headings[0]))
  if (!found.length) throw new Error(`docs/${page} has no block under "${heading ?? headings[0]}".`)
  return found
}

/** The code of the blocks of one language under a heading. */
export function codeBlocks(page, heading, language = 'ts') {
  const found = blocksUnder(page, heading).filter((block) => block.language === language)
  if (!found.length) throw new Error(`docs/${page} has no ${language} block under "${heading}".`)
  return found.map(({ code }) => code)
}

/** The file that a block names in a comment at its top, such as `// src/main.ts`. */
export function fileOf(code) {
  return /^(?:---\n)?(?:\/\/|#|<!--) (\S+\.\w+)(?: -->)?\n/.exec(code)?.[1]
}

/** Makes an example import the files in `folder` in place of the virtual modules. */
export function onDisk(code, folder = './out') {
  return code.replace(/'virtual:openapi\/(\w+)'/g, `'${folder}/$1.js'`)
}
