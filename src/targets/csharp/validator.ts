import type { Draft } from '../jsome/plan.ts'
import { classesOf } from '../jsome/project/unions.ts'
import type { ClassType, Member, Project, TypeRef, UnionType } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { classRules, isZeroAbsent, valueRules } from '../jsome/views/rules.ts'
import type { RuleView, TypeView } from '../jsome/views/types.ts'
import { Namespace } from '../naming.ts'
import { fieldName, preambleOf } from './file.ts'
import type { Layout } from './layout.ts'
import type { Tracked } from './presence.ts'
import { subtypeChecks } from './subtypes.ts'

const MAX_CALL_WIDTH = 106

/** The validators that one validator uses. Each is made when first needed, since models can hold each other. */
class Nested {
  readonly #fields = new Map<string, string>()
  readonly #names = new Namespace()

  get fields(): string[] {
    return [...this.#fields].map(([name, field]) => `${name}Validator ${field}`)
  }

  of({ name }: ClassType | UnionType): string {
    const field = this.#fields.get(name) ?? this.#names.claim(fieldName(name))
    this.#fields.set(name, field)
    return `_ => ${field} ??= new()`
  }
}

/** Among the validators, `PetValidator` is the one for `Pet`, even if a model has that name too. */
export function validatorSpeller(project: Project): CSharpSpeller {
  const isValidator = (name: string): boolean =>
    name.endsWith('Validator') && project.typeNames.has(name.slice(0, -'Validator'.length))
  const speller = new CSharpSpeller(project, isValidator)
  speller.using('FluentValidation')
  return speller
}

export function classValidator(
  type: ClassType,
  view: TypeView,
  speller: CSharpSpeller,
  tracked: ReadonlyMap<Member, Tracked>,
  layout: Layout,
): Draft {
  const nested = new Nested()
  const chains = type.members.map((member, index) => {
    const own = view.Properties[index]?.ValidationRules.flatMap(linesOf) ?? []
    const calls = [...own, ...innerCalls(member.type, speller, nested)]
    if (tracked.get(member) === 'zero') calls.push(`When(x => x.ShouldSerialize${member.name}())`)
    else if (calls.length && isZeroAbsent(member, speller))
      calls.push(`When(x => x.${member.name} != default)`)
    return { Subject: `x.${member.name}`, Calls: calls }
  })
  chains.push({ Subject: 'x', Calls: classRules(type.keywords, speller).flatMap(linesOf) })
  const extras = {
    Model: speller.declared(type),
    Chains: chains.filter(({ Calls }) => Calls.length),
    Fields: nested.fields,
    ...(layout.hasMembers && subtypeChecks(type, speller)),
    Preamble: preambleOf(speller, false),
  }
  return { path: `${type.file}Validator.cs`, template: 'Validator', view: { ...view, ...extras } }
}

export function unionValidator(type: UnionType, project: Project): Draft {
  const speller = validatorSpeller(project)
  const nested = new Nested()
  const view = {
    ClassName: type.name,
    Namespace: project.settings.namespace,
    Model: speller.declared(type),
    Variants: classesOf(type).map((each) => ({ Model: speller.declared(each), Validator: nested.of(each) })),
    Fields: nested.fields,
    Preamble: preambleOf(speller, false),
  }
  return { path: `${type.file}Validator.cs`, template: 'UnionValidator', view }
}

function callsOf({ Rule, Parameters, Message }: RuleView): string[] {
  return [`${Rule}(${Parameters.join(', ')})`, `WithMessage("${Message}")`]
}

/** A rule and its message share a line if they fit. */
function linesOf(rule: RuleView): string[] {
  const calls = callsOf(rule)
  const line = calls.join('.')
  return line.length > MAX_CALL_WIDTH ? calls : [line]
}

/** What validates the models and the items inside a value. */
function innerCalls(type: TypeRef, speller: CSharpSpeller, nested: Nested): string[] {
  if (type.kind === 'class' || type.kind === 'union') return [`SetValidator(${nested.of(type.type)})`]
  if (type.kind !== 'list' && type.kind !== 'map') return []
  const calls = [
    ...valueRules(type.item, true, speller).flatMap(callsOf),
    ...innerCalls(type.item, speller, nested),
  ].join('.')
  if (!calls) return []
  if (type.kind === 'list') return [`ForEach(item => item.${calls})`]
  const byKey = 'OverrideIndexer((_, _, pair, _) => $"[{pair.Key}]")'
  return [`ForEach(entry => entry.${byKey}.ChildRules(rules => rules.RuleFor(pair => pair.Value).${calls}))`]
}
