import type { Draft } from '../jsome/plan.ts'
import { givenNames } from '../jsome/project/native.ts'
import type { ConstantsType, EnumType } from '../jsome/types.ts'
import { constantsView, enumView } from '../jsome/views/views.ts'
import { docOf, type FieldView, type Package, shown, statementsOf } from './body.ts'
import type { Entries } from './lock/lock.ts'
import { constantName, memberNames } from './names.ts'

export function protoEnumView(
  type: EnumType | ConstantsType,
  entries: Entries,
  protoPackage: Package,
): Draft['view'] {
  const prefix = constantName(type.name)
  const names = memberNames()
  const wish = (label: string): string => `${prefix}_${constantName(label) || 'UNKNOWN'}`
  const spelled = (key: string): string =>
    type.kind === 'enum' ? `value ${key.replace('-', 'minus ')}` : key
  function claim(label: string): string {
    for (;;) {
      const name = names.claim(wish(label), '_')
      if (protoPackage.names.tryClaim(name)) return name
    }
  }

  const given = givenNames(type)
  const keys = type.members.map(({ value }) => String(value))
  const values = keys.map((key) => ({
    key,
    label: given.get(key) ?? spelled(key),
    number: entries.get(key)?.number as number,
  }))
  if (!values.some(({ number }) => number === 0)) values.push({ key: '', label: 'unspecified', number: 0 })
  // Zero has to come first.
  values.sort((a, b) => Number(b.number === 0) - Number(a.number === 0) || a.number - b.number)
  const fields = values.map(({ key, label, number }): FieldView => {
    const name = claim(label)
    const isEvident =
      type.kind === 'enum' || number === 0 || name.toLowerCase() === `${prefix.toLowerCase()}_${key}`
    return { Doc: isEvident ? [] : [`// ${shown(key)}`], Name: name, Number: number }
  })
  return {
    ...(type.kind === 'enum'
      ? enumView(type, protoPackage.project)
      : numberedView(type, entries, protoPackage)),
    Doc: docOf({ description: type.keywords.description }, protoPackage),
    Statements: statementsOf(type, entries, keys, (key) =>
      names.tryClaim(wish(spelled(key))) ? wish(spelled(key)) : undefined,
    ),
    Fields: fields,
  }
}

function numberedView(type: ConstantsType, entries: Entries, { project }: Package): object {
  const view = constantsView(type, project)
  const numbers = type.members.map(({ value }) => entries.get(value)?.number)
  return { ...view, Constants: view.Constants.map((each, index) => ({ ...each, Number: numbers[index] })) }
}
