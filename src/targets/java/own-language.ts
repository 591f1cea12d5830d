import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import { mapLevels } from '../../mapping/lookup/levels.ts'
import { LISTS } from '../../mapping/lookup/lookup.ts'
import type { Annotation, Level, Line, Mapping, Rule, Wrapper } from '../../mapping/types.ts'
import type { TypeExpression } from '../../model/schema.ts'
import { BOXES } from './code.ts'

const QUALIFIED = /^[^\p{Lu}:][^:]*\.[^:]+$/u
const JAVA_LANG: ReadonlySet<string> = new Set([
  ...BOXES.values(),
  ...'Object String CharSequence Number Iterable Comparable Cloneable Deprecated SuppressWarnings'.split(' '),
])

/** A rule's `type` is C# in Jsome, and means the nearest Java type. */
const JSOME_TYPES: ReadonlyMap<string, string> = new Map([
  ...[...BOXES].map(([primitive, box]) => [primitive, `java.lang.${box}`] as const),
  ['bool', 'java.lang.Boolean'],
  ['string', 'java.lang.String'],
  ['object', 'java.lang.Object'],
  ['decimal', 'java.math.BigDecimal'],
  ['Guid', 'java.util.UUID'],
  ['Uri', 'java.net.URI'],
  ['DateTime', 'java.time.OffsetDateTime'],
  ['DateTimeOffset', 'java.time.OffsetDateTime'],
  ['DateOnly', 'java.time.LocalDate'],
  ['TimeOnly', 'java.time.LocalTime'],
  ['TimeSpan', 'java.time.Duration'],
  ['List', 'java.util.List'],
  ['HashSet', 'java.util.Set'],
  ['Dictionary', 'java.util.Map'],
])

/** The mapping without what it says in other languages, and with every name but a model's qualified. */
export function inJava(
  mapping: Mapping,
  base: string,
  isModel: (name: string) => boolean,
  report: Report,
): Mapping {
  const expanded = (text: string): string => text.replaceAll('{package-name}', base)
  const qualified = (name: string): string | undefined => {
    if (JAVA_LANG.has(name)) return `java.lang.${name}`
    return QUALIFIED.test(name) ? expanded(name) : undefined
  }
  const skip = (name: string, at: Place): undefined => {
    const hint = 'Other targets may use it. In Java, name a class with its package, as in "java.util.UUID".'
    report({ code: 'mapping-skipped', message: `"${name}" is not Java, and is skipped.`, hint, at })
  }

  function type(given: TypeExpression, at: Place, isRule = false): TypeExpression | undefined {
    const { module, name: written, dimensions } = given
    const isPrimitive = BOXES.has(written) && (!isRule || dimensions > 0)
    const jsome = isRule ? JSOME_TYPES.get(written.replace(/^System\.(?:\w+\.)*/, '')) : undefined
    const name = isPrimitive || written === '?' ? written : (jsome ?? qualified(written))
    if (module !== undefined || (name === undefined && !isModel(written))) return skip(written, at)
    const inner: TypeExpression[] = []
    for (const argument of given.arguments) {
      const own = type(argument, at, isRule)
      if (!own) return undefined
      inner.push(own)
    }
    return { name: name ?? written, arguments: inner, dimensions }
  }

  function annotation(given: Annotation, at: Place): Annotation | undefined {
    const name = qualified(given.name)
    if (name === undefined) return skip(given.name, at)
    return { name, arguments: given.arguments.map((each) => ({ ...each, value: expanded(each.value) })) }
  }

  function line<T extends Line>(given: T): T[] {
    const { at } = given
    if (given.kind === 'annotation') {
      const own = annotation(given.annotation, at)
      return own ? [{ ...given, annotation: own }] : []
    }
    const own = type(given.kind === 'type' ? given.target.type : given.type, at)
    if (!own) return []
    if (given.kind === 'interface') return [{ ...given, type: own }]
    const target = { type: own, at: given.target.at }
    return [{ ...given, target, annotation: given.annotation && annotation(given.annotation, at) }]
  }

  function wrapper<T extends Wrapper>(given: T | undefined): T | undefined {
    const key = given?.replacement ? 'replacement' : 'type'
    const written = given?.[key]
    if (!given || !written) return given
    const own = type(written, given.at)
    return own && { ...given, [key]: own }
  }

  function rule(given: Rule): Rule {
    if (!given.type) return given
    const own = type(given.type.type, given.type.at, true)
    return { ...given, type: own && { type: own, at: given.type.at } }
  }

  const levels = mapLevels(
    mapping,
    (level): Level => ({
      ...level,
      ...Object.fromEntries([...LISTS, 'added' as const].map((list) => [list, level[list].flatMap(line)])),
      result: wrapper(level.result),
      single: wrapper(level.single),
      multi: wrapper(level.multi),
      null: level === mapping.global ? ignoreGlobalNull(level, report) : wrapper(level.null),
    }),
  )
  return { ...levels, extensions: mapping.extensions.flatMap(line), rules: mapping.rules.map(rule) }
}

function ignoreGlobalNull(level: Level, report: Report): undefined {
  if (!level.null) return
  const hint = 'Move it below "map.paths.<path>", for each path whose models need it.'
  report({
    code: 'mapping-skipped',
    message: '"null" is ignored directly below "map".',
    hint,
    at: level.null.at,
  })
}
