import type { Draft } from '../jsome/plan.ts'
import { ancestorsOf, classesOf } from '../jsome/project/unions.ts'
import { quoted } from '../jsome/text.ts'
import type { ClassType, Member, Project, TypeRef, UnionType } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { serializerOf } from './attributes.ts'
import { commented, docOf, preambleOf } from './file.ts'
import { metadataConverterName, needsMetadataConverter } from './metadata.ts'
import { unionValidator } from './validator.ts'

/** An interface has the properties that all its classes have, by one name and type. */
export function shareMembers(project: Project): void {
  const speller = new CSharpSpeller(project)
  const signature = (member: Member): string =>
    `${speller.memberType(member)} ${member.name} ${member.wireName}`
  for (const union of project.types) {
    if (union.kind !== 'union') continue
    const all = classesOf(union)
    const sets = all.map(({ members }) => new Set(members.map(signature)))
    const model = all.find((type) => type === union.fallback) ?? all[0]
    union.members = model?.members.filter((member) => sets.every((set) => set.has(signature(member)))) ?? []
  }
}

/** The variants join the interface here, as partial types, so that a user's own DTO template needs no change. */
export function unionFiles(type: UnionType, project: Project): Draft[] {
  const { settings } = project
  const speller = new CSharpSpeller(project)
  const inherited = new Set(
    [...ancestorsOf(type)].slice(1).flatMap(({ members }) => members.map(({ name }) => name)),
  )
  const converter = (name: string): string =>
    speller.attribute(serializerOf(speller), 'JsonConverter', [`typeof(${name})`])
  speller.using('System')
  speller.using(settings.isSystemTextJson ? 'System.Text.Json' : 'Newtonsoft.Json.Linq')
  const doubles = settings.isSystemTextJson ? [] : doublesIn(type)
  const view = {
    ClassName: type.name,
    Namespace: settings.namespace,
    Doc: commented(docOf(type.keywords, project)),
    Attributes: [converter(type.converterName), ...type.attributes.map((each) => speller.annotation(each))],
    Bases: type.interfaces.map((each) => speller.expression(each, type.name)).join(', '),
    Members: type.members.map((member) => ({
      Type: speller.memberType(member),
      Name: member.name,
      IsNew: inherited.has(member.name),
    })),
    Variants: type.variants.map(({ type: variant }) => ({
      Name: variant.name,
      Keyword: variant.kind === 'union' ? 'interface' : settings.isRecords ? 'record' : 'class',
      // Newtonsoft would hand a class to its interface's converter, again and again.
      Attribute:
        !settings.isSystemTextJson && variant.kind === 'class' && variant.unions[0] === type
          ? converter(
              needsMetadataConverter(variant, project)
                ? metadataConverterName(project)
                : `${type.converterName}.ByProperties`,
            )
          : undefined,
    })),
    Converter: type.converterName,
    Discriminator: quoted(type.discriminator),
    Cases: type.variants
      .filter(({ tags }) => tags.length)
      .map(({ type: variant, tags }) => ({ Tags: tags.map(quoted).join(' or '), Name: variant.name })),
    Fallback: type.fallback?.name,
    Doubles: doubles.map(quoted).join(' or '),
    TokenWriter: doubles.length ? speller.framework('Newtonsoft.Json.Linq', 'JTokenWriter') : undefined,
    SystemType: speller.framework('System', 'Type'),
    Nullable: settings.isModern ? '?' : '',
    UseSystemTextJson: settings.isSystemTextJson,
    Preamble: preambleOf(speller),
  }
  const file = { path: `${type.file}.cs`, template: 'Union', view }
  return settings.hasValidation ? [file, unionValidator(type, project)] : [file]
}

/** The wire names of the properties that are a `double` or a list of them, at any depth. */
function doublesIn(union: UnionType): string[] {
  const itemOf = (type: TypeRef): TypeRef => ('item' in type ? itemOf(type.item) : type)
  const names = new Set<string>()
  const reached = new Set<ClassType | UnionType>([union])
  for (const type of reached) {
    if (type.kind === 'union') for (const variant of type.variants) reached.add(variant.type)
    for (const member of type.members) {
      const item = itemOf(member.type)
      if (item.kind === 'class' || item.kind === 'union') reached.add(item.type)
      else if (item.kind === 'scalar' && item.name === 'double') names.add(member.wireName)
    }
  }
  return [...names]
}
