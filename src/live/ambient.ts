import type { OutputFile } from '../targets/types.ts'
import { check, isError, NO_EXPORTS, type Oxc, withoutEnding } from './compile.ts'
import { PieceMemory } from './pieces.ts'
import { importedNames, NAME, TEXT, wordsIn } from './tokens.ts'

/** What is known of one piece of a module. */
interface Piece {
  /** What it imports, or declares without exporting. The declarations have only those that an export needs. */
  privateNames: string[]
  /** By the private names that other declarations need, joined. */
  versions: Map<string, Derived>
}

interface Derived {
  text: string
  /** The names that its types refer to. */
  references: string[]
  isValid: boolean
}

const textsAndModifiers = new RegExp(`${TEXT}|(?<=^|^export )declare `, 'gm')
const privateDeclarations = new RegExp(
  `^import [^;]*;|^(?:async )?(?:const|let|class|function\\*?|type|interface) (${NAME})`,
  'gm',
)
/** A key, a method or a parameter refers to nothing. */
const textsAndReferences = new RegExp(`${TEXT}|${NAME}\\??[:(]|(?<!\\.)\\.${NAME}|(${NAME})`, 'g')

/** A module's declarations, as they must be written inside a `declare module` block. */
export async function ambientOf(file: OutputFile): Promise<string> {
  const { code, errors } = (await import('oxc-transform')).isolatedDeclarationSync(file.path, file.content)
  check(file, errors)
  // Without the last line, a block exports all that it declares.
  return inBlock(withoutEnding(code, NO_EXPORTS) + NO_EXPORTS)
}

/** The same for one version of a module after another, of which it derives only the pieces that are new. */
export class AmbientDeriver {
  readonly #memory = new PieceMemory<Piece>()

  async derive(file: OutputFile): Promise<string> {
    const oxc = await import('oxc-transform')
    const pieces = this.#memory.map(file.content, (source) => ({
      privateNames: privateNamesIn(source),
      versions: new Map(),
    }))
    const needed = new Set<string>()
    const isNeeded = (name: string): boolean => needed.has(name)
    let derived: Derived[] = []
    // A private type that is needed may need another.
    for (let known = -1; known < needed.size; ) {
      known = needed.size
      derived = pieces.map(([content, { privateNames, versions }], index) => {
        const kept = privateNames.filter(isNeeded).join(', ')
        const version = versions.get(kept) ?? derivePiece(oxc, { path: file.path, content }, kept)
        if (version !== derived[index]) for (const name of version.references) needed.add(name)
        keep(versions, kept, version)
        return version
      })
    }
    // Only the whole tells whether a cut is at fault, or else the line of the error.
    if (!derived.every(({ isValid }) => isValid)) return ambientOf(file)
    return derived.map(({ text }) => text).join('') + inBlock(NO_EXPORTS)
  }
}

/** A piece goes through a few versions in each run. Those of the imports would pile up over many edits. */
function keep(versions: Map<string, Derived>, key: string, version: Derived): void {
  if (versions.size > 8) versions.clear()
  versions.set(key, version)
}

function privateNamesIn(source: string): string[] {
  const names = [...source.matchAll(privateDeclarations)].flatMap(
    ([text, name]) => name ?? importedNames(text),
  )
  // A match is a slice, which would keep this whole version of the module alive.
  return structuredClone([...new Set(names)])
}

/** The compiler drops what no export needs, so the `kept` names are exported for the time being. */
function derivePiece(oxc: Oxc, { path, content }: OutputFile, kept: string): Derived {
  const ending = kept ? `export { ${kept} };\n` : NO_EXPORTS
  const { code, errors } = oxc.isolatedDeclarationSync(path, `${content}\n${ending}`)
  const body = withoutEnding(withoutEnding(code, NO_EXPORTS), ending)
  const isValid = !errors.some(isError) && !body.includes(ending)
  return { text: inBlock(body), references: referencesIn(body), isValid }
}

function referencesIn(declarations: string): string[] {
  const names = new Set<string>()
  for (const [text, name] of declarations.matchAll(textsAndReferences)) {
    if (name) names.add(name)
    else if (text.startsWith('`'))
      for (const word of wordsIn(text.match(/(?<=\$\{)[^}]*/g)?.join() ?? '')) names.add(word)
  }
  return [...names]
}

function inBlock(code: string): string {
  return code
    .replace(textsAndModifiers, (text) => (text === 'declare ' ? '' : text))
    .replace(/^(\t*)(?=(.))/gm, (_, tabs: string, first: string) =>
      '  '.repeat(tabs.length + 1).concat(first === '*' ? ' ' : ''),
    )
}
