import type { Place } from '../../../diagnostics/place.ts'
import { didYouMean } from '../../../diagnostics/suggest.ts'
import type { Report } from '../../../diagnostics/types.ts'
import { allLevels, mapLevels } from '../../../mapping/lookup/levels.ts'
import { LISTS } from '../../../mapping/lookup/lookup.ts'
import type { Line, Mapping, Rule, Wrapper } from '../../../mapping/types.ts'
import type { TypeExpression, TypeTarget } from '../../../model/schema.ts'
import { type External, externalsIn, mappedTypeOf, TYPE_NAMES } from './types.ts'

const WRAPPERS = new Set([
  'Promise',
  'PromiseLike',
  'AsyncIterable',
  'Iterable',
  'Array',
  'ReadonlyArray',
  'Set',
])

/** The mapping without what it says in Java or C#, so that a back end's file serves its front end. */
export function inTypeScript(mapping: Mapping, isModel: (name: string) => boolean, report: Report): Mapping {
  const keep = (isOurs: boolean, name: string, at: Place): boolean => {
    const hint =
      didYouMean(name, TYPE_NAMES) ??
      'Other targets may use it. In TypeScript, name a type of your own as "./module#Export".'
    if (!isOurs)
      report({ code: 'mapping-skipped', message: `"${name}" is not TypeScript, and is skipped.`, hint, at })
    return isOurs
  }
  const keepType = (type: TypeExpression, at: Place): boolean =>
    keep(!!mappedTypeOf(type, isModel), type.name, at)
  const keepLine = (line: Line): boolean => {
    if (line.kind === 'type') return keepType(line.target.type, line.at)
    if (line.kind === 'annotation')
      return keep(/^[a-z]\w*$/i.test(line.annotation.name), line.annotation.name, line.at)
    return keep(line.type.module !== undefined, line.type.name, line.at)
  }
  const wrapper = (given: Wrapper | undefined): Wrapper | undefined => {
    if (given?.replacement) return keepType(given.replacement, given.at) ? given : undefined
    if (!given?.type) return given
    return keep(given.type.module !== undefined || WRAPPERS.has(given.type.name), given.type.name, given.at)
      ? given
      : undefined
  }
  const rule = (given: Rule): Rule =>
    !given.type || keepType(given.type.type, given.type.at) ? given : { ...given, type: undefined }

  const levels = mapLevels(mapping, (level) => ({
    ...level,
    ...Object.fromEntries([...LISTS, 'added' as const].map((list) => [list, level[list].filter(keepLine)])),
    result: wrapper(level.result),
    single: wrapper(level.single),
    multi: wrapper(level.multi),
  }))
  return { ...levels, extensions: mapping.extensions.filter(keepLine), rules: mapping.rules.map(rule) }
}

/** An export of the user's, with the place in the mapping that names it. */
type Mention = External & { at: Place }

/** Every export of the user's that a mapping names. */
export function externalsOf(mapping: Mapping): Mention[] {
  const mentions = (at: Place, ...expressions: (TypeExpression | undefined)[]): Mention[] =>
    expressions.flatMap((each) => (each ? externalsIn(each) : [])).map((external) => ({ ...external, at }))
  const ofTarget = (target: TypeTarget | undefined): Mention[] =>
    target ? mentions(target.at, target.type, target.schema) : []
  const ofLine = (line: Line): Mention[] =>
    line.kind === 'type'
      ? ofTarget(line.target)
      : line.kind === 'interface'
        ? mentions(line.at, line.type)
        : []
  return [
    ...mapping.rules.flatMap(({ type }) => ofTarget(type)),
    ...allLevels(mapping).flatMap((level) => [
      ...[...LISTS, 'added' as const].flatMap((list) => level[list].flatMap(ofLine)),
      ...[level.result, level.single, level.multi].flatMap((wrapper) =>
        wrapper ? mentions(wrapper.at, wrapper.type, wrapper.replacement) : [],
      ),
    ]),
  ]
}
