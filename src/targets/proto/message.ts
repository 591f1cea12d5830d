import type { Keywords } from '../classes/types.ts'
import type { Draft } from '../jsome/plan.ts'
import type { ClassType, UnionType } from '../jsome/types.ts'
import { typeView } from '../jsome/views/views.ts'
import { capitalize, Namespace } from '../naming.ts'
import { docOf, type FieldView, type Package, statementsOf } from './body.ts'
import type { Entries } from './lock/lock.ts'
import { camelCase, fieldName, memberNames, quoted } from './names.ts'
import { ownClass, type Slot, VARIANT } from './slots.ts'
import { declaredIn, isEnum, type ProtoType } from './types.ts'

/** Newer versions of protoc refuse these as a `json_name`. */
const NO_JSON_NAME = /^\[.*\]$|\0/s

export function messageView(
  type: ClassType | UnionType,
  slots: Slot[],
  entries: Entries,
  protoPackage: Package,
): Draft['view'] {
  const numberOf = (key: string): number | undefined => entries.get(key)?.number
  const names = memberNames()
  const wireNames = new Set(slots.flatMap(({ member }) => member?.wireName ?? []))
  function claim({ key, label, member }: Slot): string {
    const keepsWireName = member && !NO_JSON_NAME.test(key)
    for (;;) {
      const name = names.claim(fieldName(label), '_')
      if (keepsWireName || !wireNames.has(camelCase(name))) return name
    }
  }
  // The older of two fields keeps a contested name.
  const byAge = slots.toSorted((a, b) => Number(numberOf(a.key)) - Number(numberOf(b.key)))
  const named = new Map(byAge.map((slot) => [slot, claim(slot)]))
  const printer = new TypePrinter(named, protoPackage)

  const fieldOf = (slot: Slot): FieldView => ({
    Doc: docOf(notesOf(slot), protoPackage),
    Type: printer.field(slot),
    Name: named.get(slot) as string,
    Number: numberOf(slot.key) as number,
    Options: optionsOf(slot, named.get(slot) as string),
  })
  const fields = slots.filter(({ isVariant }) => !isVariant).map(fieldOf)
  const variants = slots.filter(({ isVariant }) => isVariant).map(fieldOf)
  const view = typeView({ ...type, members: ownClass(type)?.members ?? [] }, protoPackage.project)
  const keys = slots.map(({ key }) => key)
  return {
    ...view,
    Properties: view.Properties.map((each, index) => ({ ...each, Number: fields[index]?.Number })),
    Doc: docOf({ description: type.keywords.description }, protoPackage),
    OneOf: variants.length ? names.claim('value', '_') : undefined,
    Statements: statementsOf(type, entries, keys, (key) => {
      const name = fieldName(key.startsWith(VARIANT) ? key.slice(VARIANT.length) : key)
      return names.tryClaim(name) ? name : undefined
    }),
    Fields: fields,
    Variants: variants,
    Wrappers: [...printer.wrappers].map(([held, name]) => ({ Name: name, Type: held })),
  }
}

/** A field does not repeat the description of its model. */
function notesOf({ type, member }: Slot): Keywords {
  const [keywords, declared] = [member?.type.value.keywords ?? {}, declaredIn(type)]
  return declared?.source.model && keywords.description === declared.keywords.description
    ? { default: keywords.default }
    : keywords
}

function optionsOf({ key, member }: Slot, name: string): string {
  const options = [
    member && key !== camelCase(name) && !NO_JSON_NAME.test(key) && `json_name = ${quoted(key)}`,
    member?.type.value.keywords.deprecated && 'deprecated = true',
  ]
  return options.filter(Boolean).join(', ')
}

/** Spells types as one message has to. */
class TypePrinter {
  /** A list or a map cannot stand in another, but a message that holds it can. By what they hold. */
  readonly wrappers = new Map<string, string>()
  readonly #package: Package
  readonly #nested = new Namespace()
  /** protoc declares a message for each map, which hides any other of its name. */
  readonly #hidden = new Set(['ValuesEntry'])

  constructor(named: Map<Slot, string>, protoPackage: Package) {
    this.#package = protoPackage
    for (const [{ type }, name] of named) {
      if (type.kind === 'map') this.#hidden.add(`${capitalize(camelCase(name))}Entry`)
    }
  }

  field({ type, member }: Slot): string {
    const canBeAbsent = member && (!member.isRequired || member.type.isNullable)
    const lacksPresence = type.kind === 'scalar' || (type.kind === 'declared' && isEnum(type.declared))
    return `${canBeAbsent && lacksPresence ? 'optional ' : ''}${this.#whole(type)}`
  }

  #whole(type: ProtoType): string {
    if (!('of' in type)) return this.#single(type)
    return type.kind === 'map' ? `map<string, ${this.#single(type.of)}>` : `repeated ${this.#single(type.of)}`
  }

  #single(type: ProtoType): string {
    const { name: packageName, names } = this.#package
    if (type.kind === 'scalar') return type.name
    if (type.kind === 'known')
      return `${/\.google(?:\.|$)/.test(packageName) ? '.' : ''}google.protobuf.${type.name}`
    if (type.kind === 'declared') {
      const { name } = type.declared
      return this.#hidden.has(name) ? `.${packageName}.${name}` : name
    }
    const item = this.#single(type.of)
    const held = type.kind === 'map' ? `map<string, ${item}>` : `repeated ${item}`
    let name = this.wrappers.get(held)
    while (!name || names.has(name)) {
      name = this.#nested.claim(
        `${capitalize(item.replace(/.*\./, ''))}${type.kind === 'map' ? 'Map' : 'List'}`,
      )
    }
    this.wrappers.set(held, name)
    return name
  }
}
