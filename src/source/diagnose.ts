import { severities } from '../diagnostics/codes.ts'
import { codeFrame } from '../diagnostics/frame.ts'
import { harmless } from '../diagnostics/harmless.ts'
import { Lines } from '../diagnostics/lines.ts'
import { Place } from '../diagnostics/place.ts'
import type { Diagnostic, Problem } from '../diagnostics/types.ts'
import type { Content } from './content.ts'
import { locateInJson } from './locate/json.ts'
import { Wanted } from './locate/wanted.ts'
import { locateInYaml } from './locate/yaml.ts'
import { locateByParsing } from './locate/yaml-exact.ts'
import { parsedBefore } from './parse/cache.ts'
import { decode } from './parse/encoding.ts'
import { Refusal } from './parse/flaw.ts'
import { type Parsed, parse } from './parse/parse.ts'
import type { Session } from './session.ts'

type Spot = Pick<Diagnostic, 'line' | 'column' | 'frame'>

/** Gives each problem its line and its code frame. The result has no repeats, and is sorted by place. */
export function toDiagnostics(
  reported: readonly Problem[],
  session: Session | undefined,
  { strict = false }: { strict?: boolean | undefined } = {},
): Diagnostic[] {
  const problems = reported.map((problem) =>
    session && problem.at instanceof Place && !problem.isAsWritten
      ? { ...problem, at: session.writtenAt(problem.at) }
      : problem,
  )
  const spots = new Map<Problem['at'], Spot>()
  const byFile = new Map<string, Problem['at'][]>()
  for (const { at } of problems) {
    if (!(at instanceof Place) && at.text !== undefined) {
      findSpots([at], Buffer.from(at.text), undefined, spots)
    } else if (!byFile.get(at.file)?.push(at)) byFile.set(at.file, [at])
  }
  for (const [file, places] of byFile) {
    const content = session?.seen(file)
    if (content) findSpotsOnce(places, content, spots)
  }

  const unique = new Map<string, Diagnostic>()
  for (const { code, message, hint, at } of problems) {
    const { line, column } = spots.get(at) ?? (at instanceof Place ? { line: 1, column: 1 } : at)
    const severity = strict && severities[code] === 'warning' ? 'error' : severities[code]
    const texts = { message: harmless(message), hint: harmless(hint), file: harmless(at.file) }
    const diagnostic = { code, severity, ...texts, line, column, frame: spots.get(at)?.frame ?? '' }
    const key = `${at.file}:${line}:${column} ${code} ${message}`
    if (!unique.has(key)) unique.set(key, diagnostic)
  }
  return withoutEchoes([...unique.values()]).sort(byPlace)
}

/** Reading and the OpenAPI schema both notice a stray key. The error stays, with the hint of the reading. */
function withoutEchoes(all: Diagnostic[]): Diagnostic[] {
  const spotOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`
  const breaches = new Map(
    all.filter(({ code }) => code === 'openapi-schema').map((each) => [spotOf(each), each]),
  )
  return all.filter((each) => {
    const breach = each.code === 'key-ignored' ? breaches.get(spotOf(each)) : undefined
    if (breach) breach.hint = each.hint
    return !breach
  })
}

/**
 * The spots of the last run's places, by their ids. Finding them again would take a pass over the file. That saves
 * 11% of an edit of GitHub's description as a YAML file per schema, if its main file has a warning.
 */
const remembered = new WeakMap<Content, Map<string, Spot | undefined>>()

function findSpotsOnce(places: Problem['at'][], content: Content, spots: Map<Problem['at'], Spot>): void {
  const idOf = (at: Problem['at']): string => (at instanceof Place ? at.id : `${at.line}:${at.column}`)
  const known = remembered.get(content)
  const fresh = places.filter((at) => {
    const spot = known?.get(idOf(at))
    if (spot) spots.set(at, spot)
    return !spot
  })
  const utf8 = fresh.length > 0 && textOf(content)
  if (utf8) findSpots(fresh, utf8, parsedBefore(content) ?? parse(utf8, true), spots)
  remembered.set(content, new Map(places.map((at) => [idOf(at), spots.get(at)])))
}

function textOf(content: Content): Buffer | undefined {
  try {
    return decode(content.bytes).utf8
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function findSpots(
  places: Problem['at'][],
  utf8: Buffer,
  parsed: Parsed | undefined,
  spots: Map<Problem['at'], Spot>,
): void {
  const lines = new Lines(utf8)
  const wanted = new Wanted()
  const paths = places.map((at) => (at instanceof Place ? at.path : undefined))
  for (const path of paths) if (path) wanted.add(path)
  if (paths.some(Boolean)) {
    if (parsed?.syntax === 'json') locateInJson(utf8, wanted, parsed.ends)
    else if (parsed?.isMended) locateByParsing(utf8, 0, wanted)
    else if (parsed?.syntax === 'yaml') locateInYaml(lines, wanted)
  }
  const found = places.map((at, index) => ({
    at,
    offset: at instanceof Place ? wanted.nearest(paths[index] ?? []) : lines.offset(at),
  }))
  for (const { at, offset } of found.sort((a, b) => a.offset - b.offset)) {
    const position = lines.position(offset)
    const { line, column } = at instanceof Place ? position : at
    spots.set(at, { line, column, frame: utf8.length > 0 ? codeFrame(lines, position.line, offset) : '' })
  }
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  const order = (x: string, y: string): number => (x < y ? -1 : x > y ? 1 : 0)
  return (
    order(a.file, b.file) ||
    a.line - b.line ||
    a.column - b.column ||
    order(a.code, b.code) ||
    order(a.message, b.message)
  )
}
