import { quoted } from '../jsome/text.ts'
import type { ClassType, Member } from '../jsome/types.ts'
import {
  alwaysHasValue,
  type CSharpSpeller,
  canBeNull,
  isDemanded,
  isValueType,
} from '../jsome/views/csharp-speller.ts'
import { allowsEmpty, isZeroAbsent } from '../jsome/views/rules.ts'
import type { PropertyView } from '../jsome/views/types.ts'
import { descriptionOf } from '../jsome/views/views.ts'
import { metadataConverterName, needsMetadataConverter } from './metadata.ts'

export const NEWTONSOFT = 'Newtonsoft.Json'
export const SYSTEM_TEXT = 'System.Text.Json.Serialization'
const ANNOTATIONS = 'System.ComponentModel.DataAnnotations'
const SWASHBUCKLE = 'Swashbuckle.AspNetCore.Annotations'

/** Those of the framework's validation attributes that a parameter can have. */
const VALIDATION = new Set(
  `AllowedValues Base64String CreditCard CustomValidation DataType DeniedValues EmailAddress EnumDataType FileExtensions
  Length MaxLength MinLength Phone Range RegularExpression Required StringLength Url`.split(/\s+/),
)

/** `attribute` is as it is written, and may be one of the mapping's. */
export function isValidationAttribute(attribute: string): boolean {
  const name = attribute.replace(/^global::|(?:Attribute)?(?:\(.*)?$/gs, '').replace(`${ANNOTATIONS}.`, '')
  return VALIDATION.has(name)
}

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
  // A variant gets its converter from its union.
  if (!type.unions.length && needsMetadataConverter(type, project))
    attributes.push(
      speller.attribute(NEWTONSOFT, 'JsonConverter', [`typeof(${metadataConverterName(project)})`]),
    )
  const description = isSwashbuckle && descriptionOf(type.keywords, project)?.trim()
  if (description)
    attributes.push(speller.attribute(SWASHBUCKLE, 'SwaggerSchema', [`Description = ${quoted(description)}`]))
  return [...attributes, ...type.attributes.map((each) => speller.annotation(each))]
}

function omitsNulls({ members }: ClassType, { project }: CSharpSpeller): boolean {
  return members.some(
    (member) => !isDemanded(member, project) && canBeNull(member.type, member.isRequired, project),
  )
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

/** Newtonsoft does not heed the keyword `required`, and a validator misses only what is `null` and may not be. */
function isMissedSilently({ type }: Member, view: PropertyView): boolean {
  const looksSet =
    isValueType(type) || type.kind === 'mapped' || type.isNullable || view.DefaultValue !== undefined
  // A response leaves out what is `writeOnly`.
  return view.UseRequiredKeyword && looksSet && !type.value.keywords.writeOnly
}

function newtonsoft(member: Member, view: PropertyView, speller: CSharpSpeller, isTracked: boolean): string {
  const set = (option: string, value: string): string =>
    `${option} = ${speller.frameworkValue(NEWTONSOFT, option, value)}`
  // Otherwise what is read is added to the default's items.
  const isReplaced = view.DefaultValue?.startsWith('new ') && member.type.kind !== 'scalar'
  return speller.attribute(NEWTONSOFT, 'JsonProperty', [
    quoted(member.wireName),
    isMissedSilently(member, view) && set('Required', member.type.isNullable ? 'AllowNull' : 'Always'),
    (keepsNull(member, view) || (isTracked && member.type.isNullable)) && set('NullValueHandling', 'Include'),
    !isTracked && isZeroAbsent(member, speller) && set('DefaultValueHandling', 'Ignore'),
    isReplaced && set('ObjectCreationHandling', 'Replace'),
  ])
}

function systemTextJson(member: Member, view: PropertyView, speller: CSharpSpeller): string[] {
  const { type, isRequired } = member
  const keepsZero = view.DefaultValue !== undefined && !canBeNull(type, isRequired, speller.project)
  const isWritten = alwaysHasValue(member, speller.project) && !isZeroAbsent(member, speller)
  const condition = isWritten || keepsZero || keepsNull(member, view) ? 'Never' : 'WhenWritingDefault'
  return [
    speller.attribute(SYSTEM_TEXT, 'JsonPropertyName', [quoted(member.wireName)]),
    speller.attribute(SYSTEM_TEXT, 'JsonIgnore', [
      `Condition = ${speller.frameworkValue(SYSTEM_TEXT, 'JsonIgnoreCondition', condition)}`,
    ]),
  ]
}

function dataAnnotations(member: Member, view: PropertyView, speller: CSharpSpeller): string[] {
  const { type } = member
  const { isModern, isSystemTextJson } = speller.project.settings
  const { MinLength: least, MaxLength: most } = view
  const attributes: string[] = []
  const add = (name: string, ...values: (string | false)[]): void =>
    void attributes.push(speller.attribute(ANNOTATIONS, name, values))
  if (isDemanded(member, speller.project) && !isModern && !type.isNullable) {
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
