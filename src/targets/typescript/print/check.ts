import { isMapped } from '../shape/is-mapped.ts'
import type { Check, Evaluated, Shape } from '../shape/types.ts'
import { call, list, record } from './layout.ts'
import { literal, quote, regExp } from './literal.ts'
import type { SectionWriter } from './section.ts'

type Print = (shape: Shape) => string

/** These hold for a value however it is renamed or converted. */
const COUNTING = new Set<Check['kind']>(['uniqueItems', 'minProperties', 'maxProperties'])

/** A call of the helper that is named like the check. `isChanged` says that a mapping changes the checked value. */
export function printCheck(check: Check, isChanged: boolean, writer: SectionWriter, print: Print): string {
  let isOnWire = isChanged && !COUNTING.has(check.kind)
  const args = argumentsOf(check, (shape) => {
    isOnWire ||= isMapped(shape, writer.inputs)
    return print(shape)
  })
  const text = call(writer.helper(check.kind), ...args)
  return isOnWire ? call(writer.helper('onWire'), text) : text
}

function argumentsOf(check: Check, print: Print): string[] {
  switch (check.kind) {
    case 'uniqueItems':
      return []
    case 'holds':
    case 'not':
    case 'propertyNames':
      return [print(check.shape)]
    case 'minProperties':
    case 'maxProperties':
      return [String(check.count)]
    case 'contains':
      return [print(check.shape), ...[check.min, check.max].flatMap((count) => count?.toString() ?? [])]
    case 'dependentRequired':
      return [quote(check.name), literal(check.required)]
    case 'dependentSchema':
      return [quote(check.name), print(check.shape)]
    case 'condition':
      return [record(shapeEntries({ test: check.test, ifTrue: check.ifTrue, ifFalse: check.ifFalse }, print))]
    default:
      return [print(check.shape), printEvaluated(check.evaluated, print)]
  }
}

function shapeEntries(shapes: Record<string, Shape | undefined>, print: Print): string[] {
  return Object.entries(shapes).flatMap(([key, shape]) => (shape ? `${key}: ${print(shape)}` : []))
}

function printEvaluated(
  { when, unless, all, keys, patterns, contains, branches }: Evaluated,
  print: Print,
): string {
  const lists = {
    keys: keys.map(literal),
    patterns: patterns.map(regExp),
    contains: contains.map(print),
    branches: branches.map((branch) => printEvaluated(branch, print)),
  }
  return record([
    ...shapeEntries({ when, unless }, print),
    ...(all ? ['all: true'] : []),
    ...Object.entries(lists).flatMap(([key, items]) => (items.length ? `${key}: ${list(items)}` : [])),
  ])
}
