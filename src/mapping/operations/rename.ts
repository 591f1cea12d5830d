import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Operation } from '../../model/api.ts'
import { withCallbacks } from '../../model/traverse/walk.ts'
import type { Rename } from '../types.ts'
import { capture, routeOf } from './patterns.ts'

/** Gives operations and their callbacks their new ids. `all` has those that are left out too. */
export function renameOperations(
  chosen: Operation[],
  all: Operation[],
  renames: Rename[],
  report: Report,
): Operation[] {
  const ids = withCallbacks(all).flatMap(({ operationId }) => operationId ?? [])
  for (const { text, at } of renames) {
    if (ids.some((id) => capture(text, id))) continue
    const hint = didYouMean(text, ids) ?? 'Write the operationId as the description does; "*" is a wildcard.'
    report({ code: 'mapping-unmatched', message: `No operation's id matches "${text}".`, hint, at })
  }

  // The pattern that spells out most wins, and of two such the later.
  const specificity = ({ text }: Rename): number =>
    text.replaceAll('*', '').length * 2 + Number(!text.includes('*'))
  const ranked = renames.toReversed().sort((a, b) => specificity(b) - specificity(a))
  const causes = new Map<Operation, Rename>()
  function rename(given: Operation): Operation {
    const callbacks = given.callbacks.map((each) => ({ ...each, operations: each.operations.map(rename) }))
    const operation = callbacks.length ? { ...given, callbacks } : given
    const writtenId = given.operationId
    const cause = writtenId !== undefined && ranked.find(({ text }) => capture(text, writtenId))
    if (!cause) return operation
    const operationId = fill(cause.to, capture(cause.text, writtenId) ?? []) || writtenId
    const renamed = { ...operation, operationId, writtenId }
    causes.set(renamed, cause)
    return renamed
  }
  const operations = chosen.map(rename)
  reportClashes(withCallbacks(operations), causes, report)
  return operations
}

/** The parts join as words: `$2$1` makes `listPet` of `Pet` and `list`. */
function fill(template: string, captured: string[]): string {
  return template
    .split(/(\$\d+)/)
    .map((part, index) => (index % 2 ? captured[Number(part.slice(1)) - 1] : part))
    .filter((part): part is string => !!part)
    .map((part, index) => (index ? part.replace(/^./u, (first) => first.toUpperCase()) : part))
    .join('')
}

function reportClashes(operations: Operation[], causes: Map<Operation, Rename>, report: Report): void {
  const firsts = new Map<string, Operation>()
  for (const operation of operations) {
    const { operationId, writtenId = operationId } = operation
    if (operationId === undefined) continue
    // `list_pet` and `listPet` are one name in code.
    const name = operationId.replace(/(?:^|[\s_./-]+)(.)/gu, (_, first: string) => first.toUpperCase())
    const first = firsts.get(name) ?? operation
    firsts.set(name, first)
    const cause = causes.get(operation) ?? causes.get(first)
    // The reader has warned of ids that were the same before.
    if (!cause || (first.writtenId ?? first.operationId) === writtenId) continue
    report({
      code: 'operation-id-duplicate',
      message: `This gives ${routeOf(first)} and ${routeOf(operation)} the same name, "${operationId}".`,
      hint: 'Both operations are kept. Rename one of them by its whole id.',
      at: cause.at,
    })
  }
}
