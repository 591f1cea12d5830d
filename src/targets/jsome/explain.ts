import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation } from '../types.ts'
import type { BuiltProject } from './project/build.ts'
import type { ClassType, Member, Summarize, TypeRef } from './types.ts'
import { CSharpSpeller } from './views/csharp-speller.ts'
import { literal } from './views/literal.ts'
import { memberRules } from './views/rules.ts'

/** The final name, type and checks of each place that a path names, and the rules and lines that met there. */
export function explain(path: string, project: BuiltProject, summarize?: Summarize): Explanation {
  return explainPlaces(path, project.described, project.lookup, (place) => {
    const member = place.schema && memberAt(place, project)
    const type = member?.type ?? (place.schema && typeAt(place, project))
    return {
      facts:
        type && summarize ? summarize(type, member) : summaryOf(member, type, new CSharpSpeller(project)),
      lines: type ? linesAt(project.lookup, type.value.source.schema.at, type.value.keywords.mappedType) : [],
    }
  })
}

/** An inherited property is in several classes; the one that the path names comes first. */
function memberAt({ model, at, wireName }: ExplainedPlace, { types }: BuiltProject): Member | undefined {
  const classes = types.filter((type): type is ClassType => type.kind === 'class')
  const own = classes.filter(({ source }) => source.model?.id === model)
  return [...own, ...classes]
    .flatMap(({ members }) => members)
    .find((member) => member.wireName === wireName && member.at.id === at.id)
}

function typeAt({ model, at }: ExplainedPlace, { models, types }: BuiltProject): TypeRef | undefined {
  const root = models.get(model)
  const members = types.flatMap((type) => (type.kind === 'class' ? type.members : []))
  for (const start of [root, ...members.map(({ type }) => type)]) {
    for (let type = start; type; type = 'item' in type ? type.item : undefined) {
      if (type.value.source.schema.at.id === at.id) return type
    }
  }
  return undefined
}

function summaryOf(member: Member | undefined, type: TypeRef | undefined, speller: CSharpSpeller): string[] {
  if (!member) return [type ? `type: ${speller.bareType(type)}` : 'It is left out.']
  const initial = member.default === undefined ? undefined : literal(member.default, member.type, speller)
  return [
    `name: ${member.name}${member.name === member.wireName ? '' : ` ("${member.wireName}" on the wire)`}`,
    `type: ${speller.memberType(member)}`,
    `required: ${member.isRequired}`,
    ...(initial ? [`default: ${initial}`] : []),
    ...memberRules(member, speller).map(
      (rule) => `${rule.Rule}(${rule.Parameters.join(', ')}): "${rule.Message}"`,
    ),
  ]
}
