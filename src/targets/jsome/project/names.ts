import type { Model } from '../../../model/api.ts'
import { nameDeclarations } from '../../classes/names.ts'
import type { EnumDeclaration, NamedSchema, Step } from '../../classes/types.ts'
import { capitalize, compare, Namespace } from '../../naming.ts'
import type { Settings } from '../settings.ts'
import { constantName, identifierParts, pascalName, plainNumber, startingWithLetter } from '../text.ts'
import type { ClassType, ConstantsType, Declared, EnumType, Member } from '../types.ts'

const listed = (text: string): string[] => text.split(/\s+/)

/** What every class or record has already, and what an attribute on a member has to reach. */
const INHERITED = listed(`Equals GetHashCode GetType ToString MemberwiseClone ReferenceEquals Finalize`)
/** The compiler declares these in each record, which therefore cannot have one of their names. */
const SYNTHESIZED = listed('Deconstruct EqualityContract Equals GetHashCode PrintMembers ToString')
/** What the templates spell out. Any other name of the framework is qualified where a model hides it. */
const OF_CONVERTERS = listed(`JsonConverter JsonDocument JsonException JsonSerializer JsonSerializerOptions
  Utf8JsonReader Utf8JsonWriter JsonValueKind JsonReader JsonWriter JsonToken JToken JValue JObject
  JsonSerializationException DateParseHandling FloatParseHandling NotSupportedException`)

const MAX_FILE_BYTES = 160
const PLAIN_FILE = /^(?!(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$))[\p{L}\p{Nd}_][\p{L}\p{Nd}_ .-]*$/iu

export function modelName({ name, rename }: Model): string {
  return startingWithLetter(rename === undefined ? pascalName(name) : chosenName(rename), 'Model')
}

export function inlineName(parent: string, step: Step): string {
  if (step.kind === 'property') return parent + (pascalName(signed(step.name)) || 'Value')
  if (step.kind === 'item' || step.kind === 'value') return parent + capitalize(step.kind)
  return step.kind === 'allOf' || !('index' in step) ? parent : `${parent}Option${step.index + 1}`
}

function chosenName(name: string): string {
  return identifierParts(name).map(capitalize).join('')
}

function signed(name: string): string {
  return name.replace(/^\+(?=\d)/, 'Plus').replace(/^-(?=\d)/, 'Minus')
}

/** Names each type, its files and its members. Who keeps a contested name never depends on the order. */
export function nameTypes(types: Declared[], settings: Settings): void {
  const { prefix, suffix } = settings
  const namespace = new Namespace(settings.reserved ?? reservedIn(types, settings))
  const sources = new Map(types.map((type) => [namedSchemaOf(type, settings), type]))
  const toName = (source: string, isChosen: boolean): string =>
    startingWithLetter(prefix + (isChosen ? chosenName(source) : pascalName(source)), 'Model') + suffix
  for (const [source, name] of nameDeclarations([...sources.keys()], namespace, toName))
    (sources.get(source) as Declared).name = name

  const isModel = ({ source }: Declared): number => Number(source.model?.origin === 'declared')
  const files = new Namespace([], (name) => name.normalize('NFKC').toUpperCase().toLowerCase())
  for (const type of types.toSorted((a, b) => isModel(b) - isModel(a) || compare(a.name, b.name))) {
    type.file = claimFile(fileOf(type, settings), files)
    if (type.kind === 'class') nameMembers(type, settings)
    else if (type.kind === 'union') type.converterName = namespace.claim(`${type.name}Converter`)
    else renameNamesake(type)
  }
}

function reservedIn(types: Declared[], { isRecords }: Settings): string[] {
  const hasUnions = types.some(({ kind }) => kind === 'union')
  return ['Validators', ...(hasUnions ? OF_CONVERTERS : []), ...(isRecords ? SYNTHESIZED : [])]
}

function namedSchemaOf({ kind, source }: Declared, { constantsSuffix }: Settings): NamedSchema {
  const { model, name } = source
  if (kind !== 'constants') return { ...source, name: model?.name ?? name }
  const rename = model?.rename && name + constantsSuffix
  return { ...source, name: name + constantsSuffix, model: model && { ...model, rename } }
}

/** A class's file is named as the description names it, without prefix or suffix. */
function fileOf({ kind, name, source: { model } }: Declared, { prefix, suffix }: Settings): string {
  const isEnum = kind === 'enum' || kind === 'constants'
  const bare =
    name.startsWith(prefix) && name.endsWith(suffix)
      ? name.slice(prefix.length, name.length - suffix.length)
      : name
  const isKept = model && model.rename === undefined && modelName(model) === bare
  const wishes = isEnum ? [name] : [...(isKept ? [model.name] : []), bare]
  let file = wishes.find((wish) => PLAIN_FILE.test(wish)) ?? `${wishes.at(-1)}_`
  while (Buffer.byteLength(file) > MAX_FILE_BYTES) file = [...file].slice(0, -1).join('')
  return file
}

function claimFile(wish: string, files: Namespace): string {
  for (;;) {
    const file = files.claim(wish, '_')
    if (files.tryClaim(`${file}Validator`)) return file
  }
}

/** The serialisers match names whatever their case, so two members differ in more than that. */
function nameMembers(type: ClassType, { isRecords }: Settings): void {
  const forbidden = new Set([type.name, ...INHERITED, ...(isRecords ? ['Clone', ...SYNTHESIZED] : [])])
  const names = new Namespace([], (name) => name.toUpperCase())
  const claim = (wish: string): string => {
    for (;;) {
      const name = names.claim(forbidden.has(wish) ? `${wish}Value` : wish)
      if (!forbidden.has(name)) return name
    }
  }
  const rank = ({ rename, wireName }: Member): number =>
    rename === undefined ? 1 + Number(!/^\p{L}/u.test(wireName)) : 0
  for (const member of type.members.toSorted(
    (a, b) => rank(a) - rank(b) || compare(a.wireName, b.wireName),
  )) {
    const { rename, wireName } = member
    const wish = rename === undefined ? pascalName(signed(wireName)) : chosenName(rename)
    member.name = claim(startingWithLetter(wish, 'Value'))
  }
  if (type.isOpen) type.extraMember = claim('AdditionalProperties')
}

/** A member cannot have the name of its type. */
function renameNamesake({ name, members }: EnumType | ConstantsType): void {
  const namesake = members.find((member) => member.name === name)
  if (namesake) namesake.name = new Namespace(members.map((member) => member.name)).claim(name, '_')
}

export function enumMembersOf({ members }: EnumDeclaration): EnumType['members'] {
  const names = new Namespace(INHERITED)
  return members.map(({ value, name }) => {
    const wish = pascalName(name ?? '') || `Value${signed(plainNumber(Number(value)))}`
    return { name: names.claim(startingWithLetter(wish, 'Value'), '_'), value: Number(value) }
  })
}

export function constantsOf({ members }: EnumDeclaration): ConstantsType['members'] {
  const names = new Namespace()
  return members.map(({ value, name }) => ({
    name: names.claim(constantName(name ?? String(value)), '_'),
    value: String(value),
  }))
}
