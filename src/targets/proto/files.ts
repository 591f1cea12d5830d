import { components } from '../../model/traverse/graph.ts'
import type { Declared } from '../jsome/types.ts'
import { compare } from '../naming.ts'
import type { OutputFile, TargetInput } from '../types.ts'
import type { Package } from './body.ts'
import { quoted } from './names.ts'
import type { Slots } from './slots.ts'
import { declaredIn, innermost, KNOWN_FILES } from './types.ts'

/**
 * Puts each type's text into its file. Imports cannot go in a circle, so messages that refer to each other stand in
 * the first one's file, and the files of the others pass that on.
 */
export function protoFiles(
  slots: Slots,
  pieceOf: (type: Declared) => OutputFile,
  protoPackage: Package,
  { templates }: TargetInput,
): OutputFile[] {
  const { header, namespace } = protoPackage.project.settings
  const file = (path: string, imports: string[], bodies: string[]): OutputFile => {
    const view = {
      header,
      package: protoPackage.name,
      namespace: quoted(`${namespace}.Proto`),
      imports,
      bodies,
    }
    return { path, content: templates.render('parts/file', view) }
  }
  const typesIn = (type: Declared) => slots.get(type)?.map((slot) => slot.type) ?? []
  const groups = components(slots.keys(), (type) => typesIn(type).flatMap((each) => declaredIn(each) ?? []))

  return groups.flatMap((group) => {
    const pieces = group.sort((a, b) => compare(a.name, b.name)).map(pieceOf)
    if (pieces.some(({ content }) => /^\s*(?:syntax|edition)\s*=/m.test(content))) return pieces
    const own = new Set(group)
    const paths = group
      .flatMap(typesIn)
      .map(innermost)
      .flatMap((type) => {
        if (type.kind === 'known') return KNOWN_FILES[type.name]
        return type.kind === 'declared' && !own.has(type.declared) ? pieceOf(type.declared).path : []
      })
    const [first, ...others] = pieces as [OutputFile, ...OutputFile[]]
    return [
      file(
        first.path,
        [...new Set(paths)].sort(compare).map(quoted),
        pieces.map(({ content }) => content.trimEnd()),
      ),
      ...others.map(({ path }) => file(path, [`public ${quoted(first.path)}`], [])),
    ]
  })
}
