import type { Draft } from '../jsome/plan.ts'
import { xml } from '../jsome/text.ts'
import type { ClassType, Member, Project } from '../jsome/types.ts'
import { type CSharpSpeller, canBeNull } from '../jsome/views/csharp-speller.ts'
import type { PropertyView } from '../jsome/views/types.ts'
import { spellerFor, typeView } from '../jsome/views/views.ts'
import {
  classAttributes,
  isValidationAttribute,
  memberAttributes,
  SYSTEM_TEXT,
  serializerOf,
} from './attributes.ts'
import { commented, docOf, extraType, preambleOf } from './file.ts'
import { dtoTemplate, type Layout } from './layout.ts'
import { fieldOf, nullsOf, type Tracked, trackedOf } from './presence.ts'
import { conversionsOf } from './subtypes.ts'
import { classValidator, validatorSpeller } from './validator.ts'

interface Pair {
  member: Member
  property: PropertyView
}

/** A property or a parameter, as the built-in templates lay it out. */
interface Laid {
  Doc: string[]
  Attributes: string[]
  Type: string
  Name: string
  DefaultValue?: string | undefined
  UseRequiredKeyword?: boolean
  /** The attributes that belong on a parameter itself, and not on its property. */
  Checks?: string[]
}

export function classFiles(type: ClassType, project: Project, layout: Layout): Draft[] {
  const { isRecords, isSystemTextJson, hasValidation } = project.settings
  const speller = spellerFor(type, project)
  const ruleSpeller = validatorSpeller(project)
  const view = typeView(type, project, speller, ruleSpeller)
  const pairs = type.members.map((member, index) => ({
    member,
    property: view.Properties[index] as PropertyView,
  }))
  const tracked = trackedOf(type, view.Properties, speller, layout)
  const nulls = nullsOf(type, tracked, speller)
  const lay = ({ member, property }: Pair): Laid => ({
    Doc: commented(docOf(member.type.value.keywords, project)),
    Attributes: memberAttributes(member, property, speller, tracked.has(member)),
    Type: property.Type,
    Name: property.Name,
    DefaultValue: property.DefaultValue,
    UseRequiredKeyword: property.UseRequiredKeyword,
    ...fieldOf(member, tracked.get(member), nulls),
  })

  const positional = isRecords ? positionalOf(type, pairs, tracked, project) : []
  const inHead = new Set(positional)
  const lastRequired = positional.findLastIndex(({ member }) => member.isRequired)
  const parameters = positional.map((pair, index): Laid => {
    const { type: own, isRequired } = pair.member
    const none = own.kind !== 'mapped' && canBeNull(own, isRequired, project) ? 'null' : 'default'
    const laid = lay(pair)
    // ASP.NET throws if it finds a validation attribute on the property of a parameter.
    const Checks = layout.hasChecks ? laid.Attributes.filter(isValidationAttribute) : []
    const Attributes = laid.Attributes.filter((each) => !Checks.includes(each))
    return { ...laid, Doc: [], Attributes, Checks, DefaultValue: index > lastRequired ? none : undefined }
  })
  const members = [...pairs.filter((pair) => !inHead.has(pair)).map(lay), ...extraOf(type, speller)]
  const attributes = classAttributes(type, speller)
  if (isSystemTextJson && parameters.length)
    attributes.push(`method: ${speller.attribute(SYSTEM_TEXT, 'JsonConstructor')}`)

  const dto = {
    ...view,
    Properties: pairs.map(({ member, property }) =>
      member.isTag && layout.hasDefaultsOnParameters ? { ...property, DefaultValue: undefined } : property,
    ),
    Doc: commented([...docOf(type.keywords, project), ...parameterDocs(positional, project)]),
    Attributes: attributes,
    Parameters: parameters,
    Members: members,
    Nulls: nulls,
    Conversions: conversionsOf(type, speller),
    Bases: type.interfaces.map((each) => speller.expression(each, type.name)).join(', '),
    Preamble: preambleOf(speller),
  }
  const file = { path: `${type.file}.cs`, template: dtoTemplate(project), view: dto }
  return hasValidation ? [file, classValidator(type, view, ruleSpeller, tracked, layout)] : [file]
}

/**
 * A record's parameters. A parameter cannot be `required`, and Newtonsoft neither heeds its default nor keeps it
 * apart from another property whose name differs only in case.
 */
function positionalOf(
  type: ClassType,
  pairs: Pair[],
  tracked: ReadonlyMap<Member, Tracked>,
  { settings }: Project,
): Pair[] {
  const namesOf = ({ member }: Pair): Set<string> =>
    new Set([member.name, member.wireName].map((name) => name.toUpperCase()))
  const counts = new Map<string, number>()
  for (const pair of pairs) for (const name of namesOf(pair)) counts.set(name, (counts.get(name) ?? 0) + 1)
  const positional = pairs.filter(
    (pair) =>
      !(settings.isModern && pair.member.isRequired) &&
      !tracked.has(pair.member) &&
      pair.property.DefaultValue === undefined &&
      [...namesOf(pair)].every((name) => counts.get(name) === 1),
  )
  const [only, second] = positional.map(({ member }) => member.type)
  const isCopyConstructor = !second && only?.kind === 'class' && only.type === type
  return isCopyConstructor ? [] : positional
}

function parameterDocs(positional: Pair[], { settings }: Project): string[] {
  return positional.flatMap(({ member, property }) => {
    const isDeprecated = settings.hasDocs && member.type.value.keywords.deprecated
    const text = [isDeprecated && 'Deprecated.', property.Description].filter(Boolean).join(' ')
    return text ? `<param name="${member.name}">${xml(text)}</param>` : []
  })
}

function extraOf({ extraMember }: ClassType, speller: CSharpSpeller): Laid[] {
  if (!extraMember) return []
  const { hasDocs } = speller.project.settings
  return [
    {
      Doc: hasDocs
        ? commented(['<summary>', 'The properties that have no member of their own.', '</summary>'])
        : [],
      Attributes: [speller.attribute(serializerOf(speller), 'JsonExtensionData')],
      Type: extraType(speller),
      Name: extraMember,
      DefaultValue: 'new()',
    },
  ]
}
