import { fitsIn } from '../jsome/builtins.ts'
import type { Draft } from '../jsome/plan.ts'
import { plainNumber, quoted } from '../jsome/text.ts'
import type { ClassType, ConstantsType, Declared, EnumType, Member, UnionType } from '../jsome/types.ts'
import { typeView } from '../jsome/views/views.ts'
import { Namespace } from '../naming.ts'
import { checkOf } from './checks.ts'
import { caseNamer, parameterName } from './names.ts'
import { isMandatory, isOption, type Speller } from './speller.ts'

export type Piece = Omit<Draft, 'path'>

/** A type's declaration, and its module if it has one. `isApart` says that the two stand in different files. */
export function piecesOf(type: Declared, speller: Speller, isApart: boolean): [Piece, Piece?] {
  switch (type.kind) {
    case 'class':
      return recordPieces(type, speller, isApart)
    case 'union':
      return unionPieces(type, speller, isApart)
    case 'enum':
      return [enumPiece(type, speller)]
    case 'constants':
      return [constantsPiece(type, speller)]
  }
}

function recordPieces(type: ClassType, speller: Speller, isApart: boolean): [Piece, Piece] {
  const { hasValidation } = speller.project.settings
  const taken = new Namespace()
  const parameters: { Name: string; Type: string }[] = []
  const presets = type.members.map((member) =>
    member.default === undefined
      ? undefined
      : speller.literal(member.default, member.type, isMandatory(member)),
  )
  const fields = type.members.map((member, index) => {
    const Type = speller.type(member.type, isMandatory(member))
    let Initial = presets[index] ?? 'None'
    if (isMandatory(member) && !(member.isTag && presets[index])) {
      Initial = parameterName(member.name, taken)
      parameters.push({ Name: Initial, Type })
    }
    const Doc = speller.doc(member.type.value.keywords)
    return { Doc, Attributes: attributesOf(member, speller), Name: member.name, Type, Initial }
  })
  // A record cannot be empty.
  if (type.extraMember || !fields.length) {
    const element = speller.framework('System.Text.Json', 'JsonElement')
    fields.push({
      Doc: ['/// The properties that are not declared. After reading, it is null if there were none.'],
      Attributes: 'JsonExtensionData',
      Name: type.extraMember ?? 'AdditionalProperties',
      Type: `Dictionary<string, ${element}>`,
      Initial: `Dictionary<string, ${element}>()`,
    })
  }

  const jsome = typeView(type, speller.project)
  const view = {
    ...jsome,
    Properties: type.members.map((member, index) => ({
      ...jsome.Properties[index],
      Type: speller.bareType(member.type),
      IsNullable: isOption(member.type, isMandatory(member)),
      DefaultValue:
        member.default === undefined ? undefined : speller.bareLiteral(member.default, member.type),
    })),
    Doc: speller.doc(type.keywords),
    Fields: fields,
    ModuleName: speller.module(type),
    IsApart: isApart && speller.module(type) === type.name,
    Parameters: parameters,
    HasValidation: hasValidation,
    Checks: hasValidation ? type.members.flatMap((member) => checkOf(member, speller) ?? []) : [],
  }
  return [
    { template: 'FSharp', view },
    { template: 'FSharpModule', view },
  ]
}

function attributesOf(member: Member, speller: Speller): string {
  const condition = speller.framework('System.Text.Json.Serialization', 'JsonIgnoreCondition')
  const presence = isMandatory(member)
    ? 'JsonRequired'
    : `JsonIgnore(Condition = ${condition}.WhenWritingNull)`
  return `JsonPropertyName(${quoted(member.wireName)}); ${presence}`
}

function unionPieces(type: UnionType, speller: Speller, isApart: boolean): [Piece, Piece?] {
  const { name, keywords, variants, discriminator } = type
  const claim = caseNamer()
  const cases = variants.map((variant) => ({
    name: claim(variant.type.name),
    type: variant.type.name,
    module: speller.module(variant.type),
    wire: variant.tags.map(quoted).join(', '),
  }))
  const fallback = cases.find((each) => each.type === type.fallback?.name)
  const values = [quoted(discriminator), ...(fallback ? [`Fallback = ${quoted(fallback.name)}`] : [])]
  const attributes = `Discriminator(${values.join(', ')}); JsonConverter(typeof<UnionConverter<${name}>>)`
  const module = speller.module(type)
  const view = {
    doc: speller.doc(keywords),
    name,
    module,
    attributes,
    cases,
    isApart: isApart && module === name,
  }
  const declaration = { template: 'parts/union', view }
  return speller.project.settings.hasValidation
    ? [declaration, { template: 'parts/union-module', view }]
    : [declaration]
}

function enumPiece({ name, keywords, members }: EnumType, speller: Speller): Piece {
  const suffix = members.every(({ value }) => fitsIn('int', value)) ? '' : 'L'
  const cases = members.map((member) => ({ name: member.name, literal: plainNumber(member.value) + suffix }))
  return { template: 'parts/enum', view: { doc: speller.doc(keywords), name, cases } }
}

function constantsPiece(type: ConstantsType, speller: Speller): Piece {
  const { name, keywords } = type
  const cases = [...speller.cases(type)].map(([value, each]) => ({ name: each, wire: quoted(value) }))
  const attributes = `JsonConverter(typeof<EnumConverter<${name}>>)`
  return { template: 'parts/union', view: { doc: speller.doc(keywords), name, attributes, cases } }
}
