import { quoted } from '../jsome/text.ts'
import type { ClassType, Member } from '../jsome/types.ts'
import { type CSharpSpeller, canBeNull } from '../jsome/views/csharp-speller.ts'
import { allowsEmpty, isZeroAbsent } from '../jsome/views/rules.ts'
import type { PropertyView } from '../jsome/views/types.ts'
import { descriptionOf } from '../jsome/views/views.ts'

const NEWTONSOFT = 'Newtonsoft.Json'
export const SYSTEM_TEXT = 'System.Text.Json.Serialization'
const ANNOTATIONS = 'System.ComponentModel.DataAnnotations'
const SWASHBUCKLE = 'Swashbuckle.AspNetCore.Annotations'

export function serializerOf({ project }: CSharpSpeller): string {
  return project.settings.isSystemTextJson ? SYSTEM_TEXT : NEWTONSOFT
}

export function classAttributes(type: ClassType, speller: CSharpSpeller): string[] {
  const { project } = speller
  const { isSystemTextJson, isSwashbuckle } = project.settings
  const attributes: string[] = []
  // An optional property that is not set is left out, as System.Text.Json's attributes have it.
  if (!isSystemTextJson && omitsNulls(type, speller)) {
    const ignore = speller.frameworkValue(NEWTONSOFT, 'NullValueHandling', 'Ignore')
    attributes.push(speller.attribute(NEWTONSOFT, 'JsonObject', [`ItemNullValueHandling = ${ignore}`]))
  }
  const description = isSwashbuckle && descriptionOf(type.keywords, project)?.trim()
  if (description)
    attributes.push(speller.attribute(SWASHBUCKLE, 'SwaggerSchema', [`Description = ${quoted(description)}`]))
  return [...attributes, ...type.attributes.map((each) => speller.annotation(each))]
}

function omitsNulls({ members }: ClassType, { project }: CSharpSpeller): boolean {
  return members.some(({ type, isRequired }) => !isRequired && canBeNull(type, isRequired, project))
}

export function memberAttributes(
  member: Member,
  view: PropertyView,
  speller: CSharpSpeller,
  isTracked: boolean,
): string[] {
  const { isSystemTextJson, isSwashbuckle, hasValidation } = speller.project.settings
  const { SwaggerSchemaDescription: description, SwaggerFormat: format } = view
  const swagger = [description && `Description = "${description}"`, format && `Format = "${format}"`]
  return [
    ...(isSystemTextJson
      ? systemTextJson(member, view, speller)
      : [newtonsoft(member, view, speller, isTracked)]),
    ...(hasValidation ? dataAnnotations(member, view, speller) : []),
    ...(isSwashbuckle && (description || format)
      ? [speller.attribute(SWASHBUCKLE, 'SwaggerSchema', swagger)]
      : []),
    ...member.attributes.map((each) => speller.annotation(each)),
  ]
}

/** Leaving `null` out would lose it if the property has to be there, or would be read back as its default. */
function keepsNull({ type, isRequired }: Member, view: PropertyView): boolean {
  return type.isNullable && (isRequired || view.DefaultValue !== undefined)
}

function newtonsoft(member: Member, view: PropertyView, speller: CSharpSpeller, isTracked: boolean): string {
  const set = (option: string, value: string): string =>
    `${option} = ${speller.frameworkValue(NEWTONSOFT, option, value)}`
  // Otherwise what is read is added to the default's items.
  const isReplaced = view.DefaultValue?.startsWith('new ') && member.type.kind !== 'scalar'
  return speller.attribute(NEWTONSOFT, 'JsonProperty', [
    quoted(member.wireName),
    keepsNull(member, view) && set('NullValueHandling', 'Include'),
    !isTracked && isZeroAbsent(member, speller) && set('DefaultValueHandling', 'Ignore'),
    isReplaced && set('ObjectCreationHandling', 'Replace'),
  ])
}

function systemTextJson(member: Member, view: PropertyView, speller: CSharpSpeller): string[] {
  const { type, isRequired } = member
  const keepsZero = view.DefaultValue !== undefined && !canBeNull(type, isRequired, speller.project)
  const condition = isRequired || keepsZero || keepsNull(member, view) ? 'Never' : 'WhenWritingDefault'
  return [
    speller.attribute(SYSTEM_TEXT, 'JsonPropertyName', [quoted(member.wireName)]),
    speller.attribute(SYSTEM_TEXT, 'JsonIgnore', [
      `Condition = ${speller.frameworkValue(SYSTEM_TEXT, 'JsonIgnoreCondition', condition)}`,
    ]),
  ]
}

function dataAnnotations({ type, isRequired }: Member, view: PropertyView, speller: CSharpSpeller): string[] {
  const { isModern, isSystemTextJson } = speller.project.settings
  const { MinLength: least, MaxLength: most } = view
  const attributes: string[] = []
  const add = (name: string, ...values: (string | false)[]): void =>
    void attributes.push(speller.attribute(ANNOTATIONS, name, values))
  if (isRequired && !isModern && !type.isNullable) {
    const isEmptyAllowed = allowsEmpty(type.value.keywords)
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
