import type { Place } from '../../diagnostics/place.ts'
import type { ClassType, Declared, Member } from '../jsome/types.ts'
import { Namespace } from '../naming.ts'
import { known, type ProtoType, typeOf } from './types.ts'

/** What starts the key of a member of a `oneof`. */
export const VARIANT = 'oneof '

/** A field of a message, before it has a name and a number. */
export interface Slot {
  /** What the lock knows it by. */
  key: string
  /** What it is named after. */
  label: string
  type: ProtoType
  /** Set if it stands for a property. */
  member?: Member
  isVariant?: boolean
  at: Place
}

export type Slots = ReadonlyMap<Declared, Slot[]>

/**
 * The class that holds a message's properties. A base that others extend keeps its own beside its `oneof`, so that
 * they stay where they are when its first variant appears.
 */
export function ownClass(declared: Declared): ClassType | undefined {
  if (declared.kind !== 'union') return declared.kind === 'class' ? declared : undefined
  return declared.variants
    .map(({ type }) => type)
    .find((type): type is ClassType => type.kind === 'class' && type.source.schema === declared.source.schema)
}

/** A field for each property, one for all that are not declared, and one for each variant. */
export function slotsOf(declared: Declared): Slot[] {
  const { at } = declared.source.schema
  const own = ownClass(declared)
  const slots = (own?.members ?? []).map((member): Slot => {
    const { wireName, rename = wireName, type } = member
    const label = rename.replace(/^\+(?=\d)/, 'plus ').replace(/^-(?=\d)/, 'minus ')
    return { key: wireName, label, type: typeOf(type), member, at: member.at }
  })
  const keys = new Namespace(slots.map((slot) => slot.key))
  if (own?.isOpen) {
    const key = keys.claim('additional properties', ' ')
    slots.push({ key, label: key, type: known('Struct'), at })
  }
  for (const { type, tags } of declared.kind === 'union' ? declared.variants : []) {
    if (type === own) continue
    // Never its position, which changes when another variant comes or goes.
    const tag = tags[0] ?? type.source.model?.name ?? 'other'
    const [key, label] = [keys.claim(VARIANT + tag, ' '), type.source.model?.name ?? tag]
    slots.push({ key, label, type: { kind: 'declared', declared: type }, isVariant: true, at })
  }
  return slots
}
