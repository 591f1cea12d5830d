import type { LineEntry, MapSection, MethodSection, PathSection } from '../file.ts'
import type { ExtensionLine, Level, PathLevel, Wrapper } from '../types.ts'
import type { CheckedFile } from './check.ts'
import { isMethod } from './keys.ts'
import { type LineFor, readEntry, type Use } from './lines.ts'
import { fromRoot, readPhrase, reportIgnored } from './phrases.ts'
import type { Scanner } from './syntax/scanner.ts'
import { readType } from './syntax/type.ts'
import { defined } from './values.ts'

type AnyLevel = MethodSection & Pick<MapSection, 'schemas'>

export function readLevel(file: CheckedFile, section: AnyLevel): Level {
  const { types = [], schemas = [], parameters = [], responses = [] } = section
  for (const entries of [types, schemas, parameters, responses]) checkSiblings(file, entries)

  function lines<Key extends string, Where extends Use>(
    entries: readonly (LineEntry & { [Name in Key]?: string })[],
    key: Key,
    use: Where,
  ): LineFor<Where>[] {
    return entries.flatMap((entry) => {
      const text = entry[key]
      return text === undefined ? [] : readEntry(file, use, text, file.at(entry, key), entry)
    })
  }

  return {
    types: lines(types, 'type', 'type'),
    schemas: lines(schemas, 'type', 'schemas'),
    parameterTypes: lines(parameters, 'type', 'type'),
    parameterNames: lines(parameters, 'name', 'name'),
    responses: lines(responses, 'content', 'content'),
    added: lines(parameters, 'add', 'add'),
    dropped: parameters.flatMap((entry) =>
      entry.drop === undefined ? [] : { name: entry.drop.trim(), at: file.at(entry, 'drop') },
    ),
    ...defined({
      result: readWrapper(file, section, 'result'),
      single: readWrapper(file, section, 'single'),
      multi: readWrapper(file, section, 'multi'),
      resultStyle: section['result-style'],
      resultStatus: section['result-status'],
      bodyStyle: section['body-style'],
      null: readNull(file, section),
      exclude: section.exclude,
    }),
  }
}

export function readPaths(file: CheckedFile, paths: Record<string, PathSection>): PathLevel[] {
  return Object.entries(paths).map(([path, section]) => ({
    path,
    at: file.at(paths, path),
    ...readLevel(file, section),
    methods: Object.entries(section)
      .filter(([key]) => isMethod(key))
      .map(([key, method]) => ({
        method: key.toLowerCase(),
        at: file.at(section, key as keyof PathSection),
        ...readLevel(file, method),
      })),
  }))
}

export function readExtensions(
  file: CheckedFile,
  extensions: MapSection['extensions'] = {},
): ExtensionLine[] {
  // Checking has put a lone line into a list.
  return Object.entries(extensions as Record<string, string[]>).flatMap(([key, texts]) =>
    texts
      .flatMap((text, index) => readEntry(file, 'extensions', text, file.at(texts, index)))
      .map((line) => ({ ...line, key })),
  )
}

/** A dash too many parts `generics` or `schema` from its line. */
function checkSiblings(file: CheckedFile, entries: readonly LineEntry[]): void {
  for (const entry of entries) {
    if (['type', 'name', 'add', 'content'].some((key) => key in entry)) continue
    for (const key of ['generics', 'schema'] as const) {
      if (!(key in entry)) continue
      const hint = 'Write it below the line that it belongs to, without a dash of its own.'
      reportIgnored(file, file.at(entry, key), `"${key}" is ignored: its entry has no line.`, hint)
    }
  }
}

function readWrapper(
  file: CheckedFile,
  section: AnyLevel,
  key: 'result' | 'single' | 'multi',
): Wrapper | undefined {
  const [text, at] = [section[key], file.at(section, key)]
  if (text === undefined) return undefined
  return readPhrase(file, text, at, (scanner: Scanner): Wrapper => {
    if (!scanner.take(/plain(?=\s|=>|$)/y)) return { type: fromRoot(file, readType(scanner)), at }
    const isReplaced = key === 'result' && scanner.take(/=>|map\s/y)
    return isReplaced ? { replacement: fromRoot(file, readType(scanner)), at } : { at }
  })
}

function readNull(file: CheckedFile, section: AnyLevel): Level['null'] {
  if (section.null === undefined) return undefined
  const at = file.at(section, 'null')
  return readPhrase(file, section.null, at, (scanner) => {
    const type = fromRoot(file, readType(scanner))
    if (!scanner.take(/=(?!>)/y)) return { type, at }
    const initializer = scanner.expect(/.+/sy, 'an initializer', 'Write "Wrapper = Wrapper.undefined()".')
    return { type, initializer: initializer.trim(), at }
  })
}
