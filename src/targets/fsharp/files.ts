import { components } from '../../model/traverse/graph.ts'
import type { Templates } from '../../render/templates.ts'
import type { Declared, TypeRef } from '../jsome/types.ts'
import { compare } from '../naming.ts'
import type { OutputFile } from '../types.ts'
import { identifier } from './names.ts'
import type { Speller } from './speller.ts'

/** Types that refer to each other, or one that does not. */
interface Group {
  types: Declared[]
  isRecursive: boolean
}

interface Section {
  namespace: string
  isRecursive: boolean
  opens: string[]
  bodies: string[]
}

const JSON_NAMESPACES = ['System', 'System.Text.Json', 'System.Text.Json.Serialization']

/** A template that was written for Jsome opens a namespace or a module of its own. */
const isWholeFile = ({ content }: OutputFile): boolean => /^(?:namespace\s|module\s[^=\n]*$)/m.test(content)

/** Puts the pieces of each type into files. F# reads from top to bottom, so each comes after all that it needs. */
export function fSharpFiles(
  piecesOf: (type: Declared) => OutputFile[],
  isSplit: boolean,
  speller: Speller,
  templates: Templates,
): OutputFile[] {
  const { types, settings } = speller.project
  const { header } = settings
  const namespace = settings.namespace.split('.').map(identifier).join('.')
  const hasWholeFiles = types.some((type) => piecesOf(type).some(isWholeFile))
  const usable = (type: Declared): OutputFile[] => {
    if (!hasWholeFiles) return piecesOf(type)
    // The built-in modules would not fit the user's records, nor the built-in records the user's modules.
    return type.kind === 'class' ? piecesOf(type).filter(isWholeFile) : piecesOf(type).slice(0, 1)
  }

  const helpers = [
    types.some(({ kind }) => kind === 'union' || kind === 'constants') && 'parts/json',
    settings.hasValidation && types.some((type) => usable(type).length > 1) && 'parts/check',
  ].flatMap((name) => (name ? templates.render(name, {}).trimEnd() : []))
  const support: Section[] = helpers.length
    ? [
        {
          namespace: `${namespace}.${speller.support}`,
          isRecursive: false,
          opens: [...JSON_NAMESPACES, 'System.Text.RegularExpressions', 'Microsoft.FSharp.Reflection'],
          bodies: helpers,
        },
      ]
    : []
  const opens = ['System.Collections.Generic', ...JSON_NAMESPACES]
    .sort(compare)
    .concat(support.map((each) => each.namespace))
  const section = (pieces: OutputFile[], isRecursive: boolean): Section => ({
    namespace,
    isRecursive,
    opens,
    bodies: pieces.map(({ content }) => content.trimEnd()),
  })
  const file = (path: string, sections: Section[]): OutputFile => ({
    path,
    content: templates.render('parts/file', { header, sections }),
  })

  const groups = groupsOf(types)
  if (!isSplit && !hasWholeFiles) {
    const isRecursive = groups.some((group) => group.isRecursive)
    return [
      file('Models.fs', [
        ...support,
        section(groups.flatMap((group) => group.types).flatMap(usable), isRecursive),
      ]),
    ]
  }
  const files = support.map((each) => file('Support.fs', [each]))
  for (const group of groups) {
    const pieces = group.types.flatMap(usable)
    files.push(...pieces.filter(isWholeFile))
    // A circle cannot span files, so all of it stands in its first one's.
    for (const stem of ['_FSharp.fs', '_FSharpModule.fs']) {
      const own = pieces.filter((piece) => piece.path.endsWith(stem) && !isWholeFile(piece))
      if (own[0]) files.push(file(own[0].path, [section(own, group.isRecursive)]))
    }
  }
  const paths = files.map(({ path }) => path)
  return [...files, { path: 'Models.props', content: templates.render('parts/props', { header, paths }) }]
}

function groupsOf(types: Declared[]): Group[] {
  const byName = (a: Declared, b: Declared): number => compare(a.name, b.name)
  return components(types.toSorted(byName), needsOf).map((group) => ({
    types: group.sort(byName),
    isRecursive: group.length > 1 || group.some((type) => needsOf(type).includes(type)),
  }))
}

function needsOf(type: Declared): Declared[] {
  if (type.kind === 'union') return type.variants.map((variant) => variant.type)
  return type.kind === 'class' ? type.members.flatMap((member) => declaredIn(member.type)) : []
}

function declaredIn(type: TypeRef): Declared[] {
  if ('item' in type) return declaredIn(type.item)
  if (type.kind === 'mapped') return type.arguments.flatMap(declaredIn)
  if (type.kind === 'scalar') return type.constants ? [type.constants] : []
  return type.kind === 'any' ? [] : [type.type]
}
