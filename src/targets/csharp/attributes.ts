import { quoted } from '../jsome/text.ts'
import type { ClassType, Member } from '../jsome/types.ts'
import { allowsEmpty, isZeroAbsent } from '../jsome/views/rules.ts'
import { canBeNull, type Scope } from '../jsome/views/scope.ts'
import type { PropertyView } from '../jsome/views/types.ts'
import { descriptionOf } from '../jsome/views/views.ts'

const NEWTONSOFT = 'Newtonsoft.Json'
export const SYSTEM_TEXT = 'System.Text.Json.Serialization'
const ANNOTATIONS = 'System.ComponentModel.DataAnnotations'
const SWASHBUCKLE = 'Swashbuckle.AspNetCore.Annotations'

export function serializerOf({ project }: Scope): string {
  return project.settings.isSystemTextJson ? SYSTEM_TEXT : NEWTONSOFT
}

export function classAttributes(type: ClassType, scope: Scope): string[] {
  const { project } = scope
  const { isSystemTextJson, isSwashbuckle } = project.settings
  const attributes: string[] = []
  // An optional property that is not set is left out, as System.Text.Json's attributes have it.
  if (!isSystemTextJson && omitsNulls(type, scope)) {
    const ignore = scope.frameworkValue(NEWTONSOFT, 'NullValueHandling', 'Ignore')
    attributes.push(scope.attribute(NEWTONSOFT, 'JsonObject', [`ItemNullValueHandling = ${ignore}`]))
  }
  const description = isSwashbuckle && descriptionOf(type.facts, project)?.trim()
  if (description)
    attributes.push(scope.attribute(SWASHBUCKLE, 'SwaggerSchema', [`Description = ${quoted(description)}`]))
  return [...attributes, ...type.attributes.map((each) => scope.annotation(each))]
}

function omitsNulls({ members }: ClassType, { project }: Scope): boolean {
  return members.some(({ type, isRequired }) => !isRequired && canBeNull(type, isRequired, project))
}

export function memberAttributes(
  member: Member,
  view: PropertyView,
  scope: Scope,
  isTracked: boolean,
): string[] {
  const { isSystemTextJson, isSwashbuckle, hasValidation } = scope.project.settings
  const { SwaggerSchemaDescription: description, SwaggerFormat: format } = view
  const swagger = [description && `Description = "${description}"`, format && `Format = "${format}"`]
  return [
    ...(isSystemTextJson
      ? systemTextJson(member, view, scope)
      : [newtonsoft(member, view, scope, isTracked)]),
    ...(hasValidation ? dataAnnotations(member, view, scope) : []),
    ...(isSwashbuckle && (description || format)
      ? [scope.attribute(SWASHBUCKLE, 'SwaggerSchema', swagger)]
      : []),
    ...member.attributes.map((each) => scope.annotation(each)),
  ]
}

/** Leaving `null` out would lose it if the property has to be there, or would be read back as its default. */
function keepsNull({ type, isRequired }: Member, view: PropertyView): boolean {
  return type.isNullable && (isRequired || view.DefaultValue !== undefined)
}

function newtonsoft(member: Member, view: PropertyView, scope: Scope, isTracked: boolean): string {
  const set = (option: string, value: string): string =>
    `${option} = ${scope.frameworkValue(NEWTONSOFT, option, value)}`
  // Otherwise what is read is added to the default's items.
  const isReplaced = view.DefaultValue?.startsWith('new ') && member.type.kind !== 'scalar'
  return scope.attribute(NEWTONSOFT, 'JsonProperty', [
    quoted(member.wireName),
    keepsNull(member, view) && set('NullValueHandling', 'Include'),
    !isTracked && isZeroAbsent(member, scope) && set('DefaultValueHandling', 'Ignore'),
    isReplaced && set('ObjectCreationHandling', 'Replace'),
  ])
}

function systemTextJson(member: Member, view: PropertyView, scope: Scope): string[] {
  const { type, isRequired } = member
  const keepsZero = view.DefaultValue !== undefined && !canBeNull(type, isRequired, scope.project)
  const condition = isRequired || keepsZero || keepsNull(member, view) ? 'Never' : 'WhenWritingDefault'
  return [
    scope.attribute(SYSTEM_TEXT, 'JsonPropertyName', [quoted(member.wireName)]),
    scope.attribute(SYSTEM_TEXT, 'JsonIgnore', [
      `Condition = ${scope.frameworkValue(SYSTEM_TEXT, 'JsonIgnoreCondition', condition)}`,
    ]),
  ]
}

function dataAnnotations({ type, isRequired }: Member, view: PropertyView, scope: Scope): string[] {
  const { isModern, isSystemTextJson } = scope.project.settings
  const { MinLength: least, MaxLength: most } = view
  const attributes: string[] = []
  const add = (name: string, ...values: (string | false)[]): void =>
    void attributes.push(scope.attribute(ANNOTATIONS, name, values))
  if (isRequired && !isModern && !type.isNullable) {
    const isEmptyAllowed = allowsEmpty(type.value.facts)
    add('Required', (isSystemTextJson || isEmptyAllowed) && `AllowEmptyStrings = ${isEmptyAllowed}`)
  }
  if (isSystemTextJson) {
    if (view.HasStringLength)
      add('StringLength', `${most ?? 'int.MaxValue'}`, least !== undefined && `MinimumLength = ${least}`)
    return attributes
  }
  // `MaxLength(0)` throws when it is asked.
  if (most !== undefined) add(most ? 'MaxLength' : 'StringLength', `${most}`)
  if (least !== undefined) add('MinLength', `${least}`)
  return attributes
}
