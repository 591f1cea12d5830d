import type { Place } from '../../diagnostics/place.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Operation } from '../../model/api.ts'
import type { Level, Line } from '../types.ts'
import { LISTS, type List, type Lookup, sourceText } from './lookup.ts'

const SUBJECTS: Record<List, string> = {
  types: 'schema',
  schemas: 'schema',
  parameterTypes: "parameter's schema",
  parameterNames: 'parameter',
  responses: 'response',
}

/** Warns of each path, method and line that the description gives nothing to apply to. */
export function reportUnmatched(lookup: Lookup, operations: readonly Operation[], report: Report): void {
  const { mapping, matched, asked } = lookup
  const warn = (at: Place, subject: string, word: string, candidates: Iterable<string>): void => {
    const others = [...candidates].filter((candidate) => candidate !== word)
    const hint =
      didYouMean(word, others) ?? 'It has no effect. Check it against the description, or remove it.'
    report({ code: 'mapping-unmatched', message: `No ${subject} matches "${word}".`, hint, at })
  }
  const checkLevel = (level: Level, within: readonly Operation[], where: string): void => {
    for (const list of LISTS) {
      for (const line of level[list]) {
        if (matched.has(line)) continue
        const [subject, word] = [SUBJECTS[list] + where, sourceText(line.source)]
        const candidates = asked.get(list) ?? new Set()
        const spellings = hasFormats(list) && !candidates.has(word) ? withOtherFormats(line, candidates) : []
        if (spellings.length) {
          const message = `No ${subject} matches "${word}", because the format has to be equal too.`
          report({
            code: 'mapping-unmatched',
            message,
            hint: `Write ${spellings.join(' or ')}.`,
            at: line.at,
          })
        } else warn(line.at, subject, word, candidates)
      }
    }
    if (!level.dropped.length) return
    const names = new Set([
      ...within.flatMap(({ parameters }) => parameters.map(({ name }) => name)),
      ...lookup.formFields,
    ])
    for (const { name, at } of level.dropped) if (!names.has(name)) warn(at, `parameter${where}`, name, names)
  }

  checkLevel(mapping.global, operations, '')
  for (const level of mapping.paths) {
    const onPath = operations.filter(({ path }) => path === level.path)
    if (!onPath.length) {
      warn(level.at, 'path', level.path, new Set(operations.map(({ path }) => path)))
      continue
    }
    checkLevel(level, onPath, ` of ${level.path}`)
    for (const each of level.methods) {
      const own = onPath.filter(({ method }) => method === each.method)
      if (own.length) checkLevel(each, own, ` of ${each.method.toUpperCase()} ${level.path}`)
      else
        warn(
          each.at,
          `method of ${level.path}`,
          each.method,
          onPath.map(({ method }) => method),
        )
    }
  }
  for (const line of mapping.extensions) {
    if (!matched.has(line)) warn(line.at, `value of ${line.key}`, sourceText(line.source), [])
  }
}

function hasFormats(list: List): boolean {
  return list !== 'parameterNames' && list !== 'responses'
}

/** The sources that differ from a line's only in their format, in quotes: `"Id:uuid"` for `Id`. */
function withOtherFormats({ source }: Line, candidates: Iterable<string>): string[] {
  const isNear = (each: string): boolean => each === source.name || each.startsWith(`${source.name}:`)
  // "string:uuid" beside plain strings is only a line that this description has no use for.
  if (source.format !== undefined && /^(?:string|integer|number|boolean)$/.test(source.name)) return []
  return [...candidates]
    .filter(isNear)
    .sort()
    .map((each) => `"${each}"`)
}
