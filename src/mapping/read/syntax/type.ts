import type { TypeExpression } from '../../../model/schema.ts'
import { LineError, type Scanner } from './scanner.ts'

const word = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`

export const identifier = new RegExp(word, 'uy')
export const qualifiedName = new RegExp(String.raw`(?:\{package-name\}|${word})(?:(?:\.|::)${word})*`, 'uy')

/** A path may hold spaces and brackets. A package's name, or `#name` from package.json's imports, may not. */
const moduleAndMark =
  /(?:(?:\.{0,2}|[a-z]:)[\\/][^<>,#"'`\p{Cc}]*(?<!\s)|#?[\p{L}\p{N}@~$_.][-\p{L}\p{N}@~$_.+:/]*)#/iuy
const moduleAlone = /(?:[@~]|\.{1,2}[\\/]|[\w.-]*\/)[^\s<>,]*/y

const commentHint = 'In YAML a # after a space starts a comment: remove the space, or put the text in quotes.'

/** `java.util.Map<String, ?>`, `./money#Money[]`, `Guid?`. */
export function readType(scanner: Scanner): TypeExpression {
  const module = scanner.take(moduleAndMark)?.slice(0, -1)
  const lone = module === undefined && scanner.peek(moduleAlone)
  if (lone) {
    const hint = `Write "${lone}#Name". ${commentHint}`
    throw new LineError(
      `The module "${lone}" lacks the name of an export.`,
      hint,
      scanner.index + lone.length,
    )
  }
  const name =
    module === undefined
      ? scanner.expect(qualifiedName, 'a type', typeHint(scanner))
      : scanner.expect(qualifiedName, 'the name of an export', `Write "${module}#Name".`)
  const type: TypeExpression = { name, ...(module && { module }), arguments: [], dimensions: 0 }

  if (scanner.take('<')) {
    do type.arguments.push(scanner.nested(() => readArgument(scanner)))
    while (scanner.take(','))
    scanner.expect('>', '"," or ">"', 'Separate type arguments with commas, and close them with ">".')
  }
  if (scanner.take(/\?(?=\s*\[)/y)) type.nullableElement = true
  while (scanner.take('[')) {
    scanner.expect(']', '"]"', 'Write an array as "byte[]".')
    type.dimensions++
  }
  if (scanner.take('?')) type.nullable = true
  return type
}

export function readArgument(scanner: Scanner): TypeExpression {
  return scanner.take('?') ? { name: '?', arguments: [], dimensions: 0 } : readType(scanner)
}

function typeHint(scanner: Scanner): string {
  const examples = 'Write a name such as "Date", "java.util.UUID" or "./money#Money".'
  return scanner.index === scanner.text.length ? `${examples} ${commentHint}` : examples
}
