import { quoted } from '../jsome/text.ts'
import type { ClassType, Member } from '../jsome/types.ts'
import type { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { isZeroAbsent } from '../jsome/views/rules.ts'
import type { PropertyView } from '../jsome/views/types.ts'
import { Namespace } from '../naming.ts'
import { SYSTEM_TEXT } from './attributes.ts'
import { extraType, fieldName } from './file.ts'
import type { Layout } from './layout.ts'

/** What a backing field tells from a property that was never set. */
export type Tracked = 'zero' | 'null'

/** Where a class for System.Text.Json keeps the names of the properties that are set to `null`. */
export interface Nulls {
  Property: string
  Method: string
  Type: string
  /** None if the class has that property already, for its further properties. */
  Attributes: string[]
}

export function trackedOf(
  type: ClassType,
  properties: PropertyView[],
  speller: CSharpSpeller,
  layout: Layout,
): Map<Member, Tracked> {
  const names = new Set(namesIn(type))
  const tracked = new Map<Member, Tracked>()
  for (const [index, member] of type.members.entries()) {
    const { ValidationRules, DefaultValue } = properties[index] as PropertyView
    if (member.isRequired || names.has(`ShouldSerialize${member.name}`)) continue
    // Its rules refuse zero, which is also what it holds when it is absent.
    if (layout.hasFields && ValidationRules.length && isZeroAbsent(member, speller))
      tracked.set(member, 'zero')
    // One with a default is always written.
    if (layout.hasNullableFields && member.type.isNullable && DefaultValue === undefined)
      tracked.set(member, 'null')
  }
  return tracked
}

/** Newtonsoft needs none, since it asks `ShouldSerialize<Name>()`. */
export function nullsOf(
  type: ClassType,
  tracked: ReadonlyMap<Member, Tracked>,
  speller: CSharpSpeller,
): Nulls | undefined {
  if (!speller.project.settings.isSystemTextJson || ![...tracked.values()].includes('null')) return undefined
  const names = new Namespace(namesIn(type), (name) => name.toUpperCase())
  const attributes = type.extraMember ? [] : ['JsonInclude', 'JsonExtensionData']
  return {
    Property: type.extraMember ?? names.claim('ExplicitNulls'),
    Method: names.claim('NoteNull'),
    Type: extraType(speller),
    Attributes: attributes.map((name) => speller.attribute(SYSTEM_TEXT, name)),
  }
}

/** The template's variables for a member's backing field, if it has one. */
export function fieldOf(
  { name, wireName }: Member,
  tracked: Tracked | undefined,
  nulls: Nulls | undefined,
): object {
  if (tracked !== 'null') return { Field: tracked && fieldName(name) }
  return {
    NullableField: fieldName(name),
    Assigned: nulls ? `${nulls.Method}(${quoted(wireName)}, value)` : 'value',
  }
}

function namesIn({ name, members }: ClassType): string[] {
  return [name, ...members.map((member) => member.name)]
}
