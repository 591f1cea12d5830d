import type { Facts } from '../../classes/types.ts'
import { escaped, oneLine, plainNumber } from '../text.ts'
import type { ClassType, ConstantsType, EnumType, Member, Project, UnionType } from '../types.ts'
import { literal } from './literal.ts'
import { countOf, memberRules } from './rules.ts'
import { hasQuestionMark, Scope } from './scope.ts'
import type { ConstantsView, EnumView, PropertyView, TypeView } from './types.ts'

export function descriptionOf({ description }: Facts, { settings }: Project): string | undefined {
  return settings.hasDocs ? description : undefined
}

/** Inside a class, its members hide the types of their names. */
export function scopeOf({ members }: ClassType | UnionType, project: Project): Scope {
  const names = new Set(members.map(({ name }) => name))
  return new Scope(project, (name) => names.has(name))
}

/** `scope` gains the namespaces of the types and defaults, and `ruleScope` those of the rules. */
export function typeView(
  type: ClassType | UnionType,
  project: Project,
  scope = scopeOf(type, project),
  ruleScope = new Scope(project),
): TypeView {
  const { settings } = project
  return {
    ClassName: type.name,
    Namespace: settings.namespace,
    Description: oneLine(descriptionOf(type.facts, project)),
    Properties: type.members.map((member) => propertyView(member, scope, ruleScope)),
    UseSystemTextJson: settings.isSystemTextJson,
    UseSwashbuckleAttributes: settings.isSwashbuckle,
  }
}

function propertyView(member: Member, scope: Scope, ruleScope: Scope): PropertyView {
  const { project } = scope
  const { settings } = project
  const { type, isRequired } = member
  const { facts } = type.value
  const description = descriptionOf(facts, project)
  const isString = type.kind === 'scalar' && type.name === 'string'
  const [minLength, maxLength] = isString ? [countOf(facts.minLength), countOf(facts.maxLength)] : []
  const [example] = facts.examples ?? []
  const defaultValue =
    (member.default ?? undefined) === undefined ? undefined : literal(member.default ?? null, type, scope)
  return {
    Name: member.name,
    JsonPropertyName: escaped(member.wireName),
    Type: scope.memberType(member),
    Description: oneLine(description),
    DefaultValue: defaultValue,
    IsRequired: isRequired,
    IsNullable: hasQuestionMark(type, isRequired, project),
    IsEnum: facts.enum !== undefined,
    EnumValues: facts.enum?.filter((value) => value !== null).map((value) => escaped(textOf(value))) ?? [],
    EnumTypeName: type.kind === 'enum' ? type.type.name : undefined,
    ConstantsClassName: type.kind === 'scalar' ? type.constants?.name : undefined,
    MinLength: minLength,
    MaxLength: maxLength,
    HasStringLength: (minLength ?? maxLength) !== undefined,
    MinItems: facts.minItems,
    MaxItems: facts.maxItems,
    UniqueItems: facts.uniqueItems === true,
    MinProperties: facts.minProperties,
    MaxProperties: facts.maxProperties,
    MultipleOf: facts.multipleOf,
    UseRequiredKeyword: settings.isModern && isRequired && !(member.isTag && defaultValue),
    UseSystemTextJson: settings.isSystemTextJson,
    UseEnhancedValidation: settings.isSystemTextJson,
    UseSwashbuckleAttributes: settings.isSwashbuckle,
    SwaggerSchemaDescription: description && escaped(description.trim()),
    SwaggerFormat: facts.format && escaped(facts.format),
    SwaggerExample: example === undefined ? undefined : escaped(textOf(example)),
    SwaggerNullable: type.isNullable || !isRequired,
    ValidationRules: memberRules(member, ruleScope),
  }
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value)
}

export function enumView({ name, facts, members }: EnumType, project: Project): EnumView {
  return {
    EnumName: name,
    Namespace: project.settings.namespace,
    Description: oneLine(descriptionOf(facts, project)),
    Values: members.map((member) => ({
      Name: member.name,
      Value: plainNumber(member.value),
      Description: '',
    })),
  }
}

export function constantsView({ name, facts, members }: ConstantsType, project: Project): ConstantsView {
  return {
    ClassName: name,
    Namespace: project.settings.namespace,
    Description: oneLine(descriptionOf(facts, project)),
    Constants: members.map((member) => ({
      Name: member.name,
      Value: escaped(member.value),
      Description: '',
    })),
  }
}
