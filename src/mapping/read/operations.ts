import type { OperationsSection } from '../file.ts'
import type { Mapping, OperationPattern, Rename } from '../types.ts'
import type { CheckedFile } from './check.ts'
import { defined } from './values.ts'

export function readOperations(
  file: CheckedFile,
  { include, exclude, rename = {} }: OperationsSection,
): Mapping['operations'] {
  const patterns = (list?: readonly string[]): OperationPattern[] | undefined =>
    list?.map((text, index) => ({ text: text.trim(), at: file.at(list, index) }))
  const renames = Object.entries(rename).map(([text, to]) => ({
    text: text.trim(),
    to: to.trim(),
    at: file.at(rename, text),
  }))
  return {
    ...defined({ include: patterns(include), exclude: patterns(exclude) }),
    rename: renames.filter((each) => isSound(each, file)),
  }
}

function isSound({ text, to, at }: Rename, { report }: CheckedFile): boolean {
  const wildcards = text.split('*').length - 1
  const stray = to
    .match(/\$\d+|\*/g)
    ?.find((part) => !(Number(part.slice(1)) >= 1 && Number(part.slice(1)) <= wildcards))
  if (to && !stray) return true
  report({
    code: 'mapping-value-invalid',
    message: `The new id for "${text}" is ignored: ${stray ? `"${stray}" stands for nothing` : 'it is empty'}.`,
    hint: 'In the new id, $1 is what the first "*" of the pattern matched, $2 the second, and so on.',
    at,
  })
  return false
}
