import type { Json } from '../../../model/schema.ts'
import type { Value } from '../../classes/types.ts'
import type { ClassType, Declared, Member, TypeRef, UnionType } from '../types.ts'

/** Gives each variant what it needs to be read and written as a value of its unions: their properties, and its tag. */
export function completeVariants(unions: UnionType[], shared: ReadonlyMap<UnionType, Member[]>): void {
  const tags = new Map<Member, Set<string>>()
  for (const union of unions) link(union)
  for (const union of unions) {
    for (const variant of union.variants) {
      for (const type of classesOf(variant.type)) {
        const has = new Set(type.members.map(({ wireName }) => wireName))
        const lacking = shared.get(union)?.filter(({ wireName }) => !has.has(wireName)) ?? []
        // The class may also be used outside the union.
        type.members.push(...lacking.map((member) => ({ ...member, isRequired: false })))
        const member = tagMember(type, union)
        const [tag] = variant.tags
        // A nested union that reads the same property has the more exact tags.
        const isInner = variant.type.kind === 'union' && variant.type.discriminator === union.discriminator
        if (tag !== undefined && !isInner) tags.set(member, (tags.get(member) ?? new Set()).add(tag))
      }
    }
  }
  for (const [member, [tag, ...others]] of tags) {
    const value = others.length ? undefined : tagValue(tag as string, member.type)
    if (value !== undefined) Object.assign(member, { default: value, isTag: true })
  }
}

/**
 * `Van` extends `Vehicle`, which has the discriminator, and `CoolVan` extends `Van`. A value that is declared as a
 * `Van` can be a `CoolVan`, so the class needs room for further properties.
 */
export function openBases(types: Declared[]): void {
  const classes = new Map(types.flatMap((type) => (type.kind === 'class' ? [[type.source.model, type]] : [])))
  for (const { discriminator, variants } of types.filter((type) => type.kind === 'union')) {
    for (const { type, tags } of variants) {
      if (type.kind !== 'class' || !tags.length) continue
      for (const base of type.bases.flatMap((model) => classes.get(model) ?? [])) {
        const isVariant = base.unions.some((union) => union.discriminator === discriminator)
        if (!isVariant || base === type) continue
        base.isOpen = true
        const known = base.subtypes.find((each) => each.type === type)
        if (!known) base.subtypes.push({ type, discriminator, tags })
        else if (known.discriminator === discriminator) known.tags = [...new Set([...known.tags, ...tags])]
      }
    }
  }
}

/** Leaves each type and each tag once, and no variant that would make an interface extend itself. */
function link(union: UnionType): void {
  const above = ancestorsOf(union)
  const seen = new Set<string>()
  const tagsOf = new Map<ClassType | UnionType, string[]>()
  for (const { type, tags } of union.variants) {
    if (type.kind === 'union' && above.has(type)) continue
    tagsOf.set(type, [...(tagsOf.get(type) ?? []), ...new Set(tags.filter((tag) => !seen.has(tag)))])
    for (const tag of tags) seen.add(tag)
  }
  union.variants = [...tagsOf].map(([type, tags]) => ({ type, tags }))
  if (union.fallback && !tagsOf.has(union.fallback)) union.fallback = undefined
  for (const type of tagsOf.keys()) type.unions.push(union)
}

export function ancestorsOf(union: UnionType): Set<UnionType> {
  const found = new Set([union])
  for (const each of found) for (const parent of each.unions) found.add(parent)
  return found
}

/** The classes that a value of this type can have. */
export function classesOf(type: ClassType | UnionType): ClassType[] {
  const found = new Set([type])
  for (const each of found)
    if (each.kind === 'union') for (const variant of each.variants) found.add(variant.type)
  return [...found].filter((each) => each.kind === 'class')
}

function tagMember(type: ClassType, { discriminator, source }: UnionType): Member {
  const own = type.members.find(({ wireName }) => wireName === discriminator)
  if (own) return own
  const value: Value = {
    kind: 'scalar',
    type: 'string',
    source,
    definition: source,
    models: [],
    nullable: false,
    keywords: {},
  }
  const member: Member = {
    name: '',
    wireName: discriminator,
    type: { kind: 'scalar', name: 'string', isNullable: false, value },
    isRequired: false,
    attributes: [],
    at: source.schema.at,
  }
  type.members.unshift(member)
  return member
}

/** Nothing if the property cannot hold the tag. */
export function tagValue(tag: string, { kind, value }: TypeRef): Json | undefined {
  if (kind === 'mapped') return undefined
  if (value.keywords.enum) return value.keywords.enum.find((each) => String(each) === tag)
  return value.kind === 'any' || (value.kind === 'scalar' && value.type === 'string') ? tag : undefined
}
