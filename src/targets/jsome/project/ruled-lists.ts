import { isValidation } from '../../../mapping/rules/rank/keys.ts'
import type { AppliedRules } from '../../../mapping/rules/types.ts'
import type { ClassType, Declared } from '../types.ts'

/** Marks the lists with a limit that a rule's `validation` reaches, since Jsome words that limit otherwise. */
export function markRuledLists(types: Declared[], rules: AppliedRules): void {
  const owners = new Map<ClassType, string>()
  for (const type of types)
    if (type.kind === 'class' && type.source.model) owners.set(type, type.source.model.name)

  // The trace is costly, and few runs need it.
  let paths: Set<string> | undefined
  for (const [owner, ownerPath] of owners) {
    for (const member of owner.members) {
      let [type, path] = [member.type, `${ownerPath}.${member.wireName}`]
      if (type.value.keywords.maxItems !== undefined) {
        paths ??= new Set(rules.trace.filter(({ key }) => isValidation(key)).map((each) => each.path))
        type.isRuled = paths.has(path)
      }
      for (; 'item' in type; type = type.item) path += type.kind === 'list' ? '[]' : '{}'
      if (type.kind === 'class' && !owners.has(type.type)) owners.set(type.type, path)
    }
  }
}
