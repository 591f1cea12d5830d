import type { Keywords } from '../../classes/types.ts'
import { escaped, oneLine, plainNumber } from '../text.ts'
import type { ClassType, ConstantsType, EnumType, Member, Project, UnionType } from '../types.ts'
import { alwaysHasValue, CSharpSpeller, hasQuestionMark, isDemanded } from './csharp-speller.ts'
import { literal } from './literal.ts'
import { countOf, memberRules } from './rules.ts'
import type { ConstantsView, EnumView, PropertyView, TypeView } from './types.ts'

export function descriptionOf({ description }: Keywords, { settings }: Project): string | undefined {
  return settings.hasDocs ? description : undefined
}

/** Inside a class, its members hide the types of their names. */
export function spellerFor({ members }: ClassType | UnionType, project: Project): CSharpSpeller {
  const names = new Set(members.map(({ name }) => name))
  return new CSharpSpeller(project, (name) => names.has(name))
}

/** `speller` gains the namespaces of the types and defaults, and `ruleSpeller` those of the rules. */
export function typeView(
  type: ClassType | UnionType,
  project: Project,
  speller = spellerFor(type, project),
  ruleSpeller = new CSharpSpeller(project),
): TypeView {
  const { settings } = project
  return {
    ClassName: type.name,
    Namespace: settings.namespace,
    Description: oneLine(descriptionOf(type.keywords, project)),
    Properties: type.members.map((member) => propertyView(member, speller, ruleSpeller)),
    UseSystemTextJson: settings.isSystemTextJson,
    UseSwashbuckleAttributes: settings.isSwashbuckle,
  }
}

function propertyView(member: Member, speller: CSharpSpeller, ruleSpeller: CSharpSpeller): PropertyView {
  const { project } = speller
  const { settings } = project
  const { type, isRequired } = member
  const { keywords } = type.value
  const description = descriptionOf(keywords, project)
  const isString = type.kind === 'scalar' && type.name === 'string'
  const [minLength, maxLength] = isString ? [countOf(keywords.minLength), countOf(keywords.maxLength)] : []
  const [example] = keywords.examples ?? []
  const defaultValue = member.default == null ? undefined : literal(member.default, type, speller)
  return {
    Name: member.name,
    JsonPropertyName: escaped(member.wireName),
    Type: speller.memberType(member),
    Description: oneLine(description),
    DefaultValue: defaultValue,
    IsRequired: isRequired,
    IsNullable: hasQuestionMark(type, alwaysHasValue(member, project), project),
    IsEnum: keywords.enum !== undefined,
    EnumValues: keywords.enum?.filter((value) => value !== null).map((value) => escaped(textOf(value))) ?? [],
    EnumTypeName: type.kind === 'enum' ? type.type.name : undefined,
    ConstantsClassName: type.kind === 'scalar' ? type.constants?.name : undefined,
    MinLength: minLength,
    MaxLength: maxLength,
    HasStringLength: (minLength ?? maxLength) !== undefined,
    MinItems: keywords.minItems,
    MaxItems: keywords.maxItems,
    UniqueItems: keywords.uniqueItems === true,
    MinProperties: keywords.minProperties,
    MaxProperties: keywords.maxProperties,
    MultipleOf: keywords.multipleOf,
    UseRequiredKeyword: settings.isModern && isDemanded(member, project) && !(member.isTag && defaultValue),
    UseSystemTextJson: settings.isSystemTextJson,
    UseEnhancedValidation: settings.isSystemTextJson,
    UseSwashbuckleAttributes: settings.isSwashbuckle,
    SwaggerSchemaDescription: description && escaped(description.trim()),
    SwaggerFormat: keywords.format && escaped(keywords.format),
    SwaggerExample: example === undefined ? undefined : escaped(textOf(example)),
    SwaggerNullable: type.isNullable || !isRequired,
    ValidationRules: memberRules(member, ruleSpeller),
  }
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value)
}

export function enumView({ name, keywords, members }: EnumType, project: Project): EnumView {
  return {
    EnumName: name,
    Namespace: project.settings.namespace,
    Description: oneLine(descriptionOf(keywords, project)),
    Values: members.map((member) => ({
      Name: member.name,
      Value: plainNumber(member.value),
      Description: '',
    })),
  }
}

export function constantsView({ name, keywords, members }: ConstantsType, project: Project): ConstantsView {
  return {
    ClassName: name,
    Namespace: project.settings.namespace,
    Description: oneLine(descriptionOf(keywords, project)),
    Constants: members.map((member) => ({
      Name: member.name,
      Value: escaped(member.value),
      Description: '',
    })),
  }
}
