import type { ExplainedPlace } from '../../mapping/rules/explain.ts'
import type { Api } from '../../model/api.ts'
import { explainPlaces, linesAt } from '../explain.ts'
import type { Explanation } from '../types.ts'
import type { Tell } from './plan.ts'
import type { Built } from './project/build.ts'
import type { ClassType, Member, TypeRef } from './types.ts'
import { literal } from './views/literal.ts'
import { memberRules } from './views/rules.ts'
import { Scope } from './views/scope.ts'

/** The final name, type and checks of each place that a path names, and the rules and lines that met there. */
export function explain(path: string, described: Api, project: Built, tell?: Tell): Explanation {
  return explainPlaces(path, described, project.lookup, (place) => {
    const member = place.schema && memberAt(place, project)
    const type = member?.type ?? (place.schema && typeAt(place, project))
    return {
      facts: type && tell ? tell(type, member) : factsOf(member, type, new Scope(project)),
      lines: type ? linesAt(project.lookup, type.value.site.schema.at, type.value.facts.mappedType) : [],
    }
  })
}

/** An inherited property is in several classes; the one that the path names comes first. */
function memberAt({ model, at, wireName }: ExplainedPlace, { types }: Built): Member | undefined {
  const classes = types.filter((type): type is ClassType => type.kind === 'class')
  const own = classes.filter(({ site }) => site.model?.id === model)
  return [...own, ...classes]
    .flatMap(({ members }) => members)
    .find((member) => member.wireName === wireName && member.at.id === at.id)
}

function typeAt({ model, at }: ExplainedPlace, { models, types }: Built): TypeRef | undefined {
  const root = models.get(model)
  const members = types.flatMap((type) => (type.kind === 'class' ? type.members : []))
  for (const start of [root, ...members.map(({ type }) => type)]) {
    for (let type = start; type; type = 'item' in type ? type.item : undefined) {
      if (type.value.site.schema.at.id === at.id) return type
    }
  }
  return undefined
}

function factsOf(member: Member | undefined, type: TypeRef | undefined, scope: Scope): string[] {
  if (!member) return [type ? `type: ${scope.bareType(type)}` : 'It is left out.']
  const initial = member.default === undefined ? undefined : literal(member.default, member.type, scope)
  return [
    `name: ${member.name}${member.name === member.wireName ? '' : ` ("${member.wireName}" on the wire)`}`,
    `type: ${scope.memberType(member)}`,
    `required: ${member.isRequired}`,
    ...(initial ? [`default: ${initial}`] : []),
    ...memberRules(member, scope).map(
      (rule) => `${rule.Rule}(${rule.Parameters.join(', ')}): "${rule.Message}"`,
    ),
  ]
}
