import type { Annotation } from '../../types.ts'
import { LineError, type Scanner } from './scanner.ts'
import { identifier, qualifiedName } from './type.ts'

const string = /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/y
const number = /[-+]?(?:0x[\da-f_]+|(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[ldfmu]?/iy
const argumentName = new RegExp(String.raw`${identifier.source}(?=\s*=)`, 'uy')

/** `beta`, `com.shop.Range(min = -1, groups = {A.class, B.class})`. An `@` before it is allowed. */
export function readAnnotation(scanner: Scanner): Annotation {
  scanner.take('@')
  const name = scanner.expect(
    qualifiedName,
    'an annotation',
    'Write a name such as "lombok.Getter" or "beta".',
  )
  return { name, arguments: scanner.take('(') ? readItems(scanner, ')', readArgument) : [] }
}

function readArgument(scanner: Scanner): Annotation['arguments'][number] {
  const name = scanner.take(argumentName)
  if (name) scanner.take('=')
  const start = scanner.index
  skipValue(scanner)
  return { ...(name && { name }), value: scanner.text.slice(start, scanner.index).trimEnd() }
}

function skipValue(scanner: Scanner): void {
  if (scanner.take(string) ?? scanner.take(number)) return
  if (scanner.peek(/["']/y)) throw new LineError('The string is not closed.', 'Add its quote.', scanner.index)
  if (scanner.peek('@') ?? scanner.peek(qualifiedName)) {
    // A constant looks like an annotation without arguments.
    readAnnotation(scanner)
    scanner.take(/(?:\[\])+\.class/y)
  } else if (scanner.take('{')) readItems(scanner, '}', skipValue)
  else if (scanner.take('[')) readItems(scanner, ']', skipValue)
  else scanner.fail('a value', 'Write a string in quotes, a number, a name, or a list of these in braces.')
}

function readItems<T>(scanner: Scanner, close: string, read: (scanner: Scanner) => T): T[] {
  const items: T[] = []
  while (!scanner.peek(close)) {
    items.push(scanner.nested(() => read(scanner)))
    if (!scanner.take(',')) break
  }
  scanner.expect(close, `"," or "${close}"`, 'Separate values with commas, and put text in quotes.')
  return items
}
