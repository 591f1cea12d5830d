import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from './project.ts'

/** The fenced blocks of one language under a heading of `docs/<page>`, up to the next heading. */
export function codeBlocks(page, heading, language = 'ts') {
  const text = readFileSync(join(repository, 'docs', page), 'utf8').replaceAll('\r\n', '\n')
  const blocks = []
  let current = ''
  // One pattern for both, so that a comment in a block is not taken for a heading.
  for (const [, title, , tag, code] of text.matchAll(/^#+ ([^\n]*)|^(`{3,})(\w*)[^\n]*\n(.*?)^\2$/gms)) {
    if (title !== undefined) current = title
    else if (current === heading && tag === language) blocks.push(code)
  }
  if (!blocks.length) throw new Error(`docs/${page} has no ${language} block under "${heading}".`)
  return blocks
}

/** Makes an example import the files in `folder` in place of the virtual modules. */
export function onDisk(code, folder = './out') {
  return code.replace(/'virtual:openapi\/(\w+)'/g, `'${folder}/$1.js'`)
}
