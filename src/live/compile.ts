import type { OxcError } from 'oxc-transform'
import { Lines } from '../diagnostics/lines.ts'
import { failure } from '../engine/failures.ts'
import type { OutputFile } from '../targets/types.ts'

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/
const STRING = /'[^'\\\n]*(?:\\.[^'\\\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|`[^`\\]*(?:\\[\s\S][^`\\]*)*`/
/** A slash starts a pattern only where a value is due. */
const PATTERN = /\/(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//
/** What may hold any text. Matching all of it keeps a search from looking inside. */
const TEXT = `${COMMENT.source}|${STRING.source}|${PATTERN.source}`

const texts = new RegExp(TEXT, 'g')
const textsAndModifiers = new RegExp(`${TEXT}|(?<=^|^export )declare `, 'gm')
const textsAndSpecifiers = new RegExp(`(?<=\\bfrom )(${STRING.source})|${TEXT}`, 'g')

/** JavaScript that depends on no type and no comment, so that it changes only when behaviour does. */
export async function javascriptOf(file: OutputFile): Promise<string> {
  const { transformSync } = await import('oxc-transform')
  // Plain block comments stay, since `@__PURE__` marks are written that way.
  const content = file.content.replace(texts, (text) =>
    text.startsWith('//') || text.startsWith('/**') ? text.replace(/[^\n]+/g, '') : text,
  )
  const { code, errors } = transformSync(file.path, content, { lang: 'ts', sourceType: 'module' })
  check({ path: file.path, content }, errors)
  return code || 'export {};\n'
}

/** Replaces what follows each `from` in code that `javascriptOf` gave. */
export function rewriteImports(code: string, rewrite: (specifier: string) => string): string {
  return code.replace(textsAndSpecifiers, (text, literal?: string) =>
    literal ? JSON.stringify(rewrite(JSON.parse(literal))) : text,
  )
}

/** A module's declarations, as they must be written inside a `declare module` block. */
export async function ambientOf(file: OutputFile): Promise<string> {
  const { isolatedDeclarationSync } = await import('oxc-transform')
  const { code, errors } = isolatedDeclarationSync(file.path, file.content)
  check(file, errors)
  const body = code.replace(textsAndModifiers, (text) => (text === 'declare ' ? '' : text))
  // Without this line, a block exports all that it declares.
  return body.endsWith('export {};\n') ? body : `${body}export {};\n`
}

function check({ path, content }: OutputFile, errors: OxcError[]): void {
  const error = errors.find(({ severity }) => severity === 'Error')
  if (!error) return
  const position = new Lines(Buffer.from(content)).position(error.labels[0]?.start ?? 0)
  throw failure({
    code: 'module-invalid',
    at: { file: path, text: content, ...position },
    message: `The generated module does not compile: ${error.message}`,
    hint: 'If a template of yours wrote this, mend it. Every export needs an explicit type.',
  })
}
