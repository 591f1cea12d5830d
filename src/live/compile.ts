import type { OxcError } from 'oxc-transform'
import { Lines } from '../diagnostics/lines.ts'
import { failure } from '../engine/failures.ts'
import type { OutputFile } from '../targets/types.ts'
import { PieceMemory } from './pieces.ts'
import { STRING, TEXT } from './tokens.ts'

export type Oxc = typeof import('oxc-transform')

/** Some statements of a module. It stays the same object while its source does. */
export interface Compiled {
  readonly code: string
}

interface Attempt extends Compiled {
  readonly isValid: boolean
}

/** What the compiler gives for code that has only types. */
export const NO_EXPORTS = 'export {};\n'

const texts = new RegExp(TEXT, 'g')
const textsAndSpecifiers = new RegExp(`(?<=\\bfrom )(${STRING.source})|${TEXT}`, 'g')

/** JavaScript that depends on no type and no comment, so that it changes only when behaviour does. */
export async function javascriptOf(file: OutputFile): Promise<string> {
  return transform(await import('oxc-transform'), file, false).code || NO_EXPORTS
}

/** Compiles one version of a module after another, and of each only the pieces that are new. */
export class Compiler {
  readonly #memory = new PieceMemory<Attempt>()

  /** The module must be from the built-in templates, which mark every import of a type. */
  async compile(file: OutputFile): Promise<Compiled[]> {
    const oxc = await import('oxc-transform')
    const pieces = this.#memory.map(file.content, (content) => {
      const { code, isValid } = transform(oxc, { path: file.path, content }, true)
      return { code: withoutEnding(code, NO_EXPORTS), isValid }
    })
    const compiled = pieces.map(([, result]) => result)
    // Only the whole tells whether a cut is at fault, or else the line of the error.
    return compiled.every(({ isValid }) => isValid) ? compiled : [{ code: await javascriptOf(file) }]
  }
}

/** In a piece, an import may be for another one, and stays though it looks unused. A whole module throws its error. */
function transform(oxc: Oxc, { path, content: source }: OutputFile, isPiece: boolean): Attempt {
  // Plain block comments stay, since `@__PURE__` marks are written that way.
  const content = source.replace(texts, (text) =>
    text.startsWith('//') || text.startsWith('/**') ? text.replace(/[^\n]+/g, '') : text,
  )
  const typescript = { onlyRemoveTypeImports: isPiece }
  const { code, errors } = oxc.transformSync(path, content, { lang: 'ts', sourceType: 'module', typescript })
  if (!isPiece) check({ path, content }, errors)
  return { code, isValid: !errors.some(isError) }
}

/** Replaces what follows each `from` in code that `javascriptOf` gave. */
export function rewriteImports(code: string, rewrite: (specifier: string) => string): string {
  return code.replace(textsAndSpecifiers, (text, literal?: string) =>
    literal ? JSON.stringify(rewrite(JSON.parse(literal))) : text,
  )
}

export function withoutEnding(code: string, ending: string): string {
  return code.endsWith(ending) ? code.slice(0, -ending.length) : code
}

export function isError({ severity }: OxcError): boolean {
  return severity === 'Error'
}

export function check({ path, content }: OutputFile, errors: OxcError[]): void {
  const error = errors.find(isError)
  if (!error) return
  const position = new Lines(Buffer.from(content)).position(error.labels[0]?.start ?? 0)
  throw failure({
    code: 'module-invalid',
    at: { file: path, text: content, ...position },
    message: `The generated module does not compile: ${error.message}`,
    hint: 'If a template of yours wrote this, mend it. Every export needs an explicit type.',
  })
}
