import type { Operation, PathItem } from '../../../../model/api.ts'
import type { ModelId } from '../../../../model/schema.ts'
import { hang } from '../../../../render/text.ts'
import { block } from '../../print/layout.ts'
import { quote } from '../../print/literal.ts'
import type { ModelName } from './names.ts'
import { SECTIONS, type SectionName } from './parts.ts'
import { member, type PrintedEntry, unitOf } from './print.ts'

export type ItemSection = 'paths' | 'webhooks' | 'pathItems'

/** What the file holds, in its order. */
export interface Contents {
  items: Record<ItemSection, PathItem[]>
  models: ReadonlyMap<ModelId, ModelName>
  components: ReadonlyMap<SectionName, string[]>
}

/** A path item lists each of these, with `never` for those that it lacks. */
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

/** The unit of an operation, or without one, that of a path item's own parameters. */
export function itemUnit(section: ItemSection, { name }: PathItem, operation?: Operation): string {
  return unitOf(section, `${operation?.method ?? ''} ${name}`)
}

/** The file's declarations. `outputOf` gives nothing for a model or a component that is left out. */
export function arrange(
  { items, models, components }: Contents,
  outputOf: (unit: string) => PrintedEntry | undefined,
): string[] {
  const operations = new Map<string, string>()
  function methodMember(operation: Operation, printed: PrintedEntry): string {
    // The outline has the description's own ids, whatever the mapping renames.
    // openapi-typescript has a slash for each `#` of an id.
    const id = operation.operationId?.replaceAll('#', '/')
    if (!id || operations.has(id)) return member(operation.method, printed)
    operations.set(id, member(id, { type: printed.type }))
    return member(operation.method, { doc: printed.doc, type: `operations[${quote(id)}]` })
  }
  const itemMembers = (section: ItemSection): string[] =>
    items[section].map((item) => {
      const printed = (operation?: Operation) => outputOf(itemUnit(section, item, operation)) as PrintedEntry
      const byMethod = new Map(item.operations.map((each) => [each.method, each]))
      const methods = [...new Set([...METHODS, ...byMethod.keys()])].map((method) => {
        const operation = byMethod.get(method)
        return operation ? methodMember(operation, printed(operation)) : `${method}?: never;`
      })
      return member(item.name, { type: block('{', [member('parameters', printed()), ...methods], '}') })
    })

  const [paths, webhooks] = [itemMembers('paths'), itemMembers('webhooks')]
  const schemas: string[] = []
  const aliases: string[] = []
  for (const [id, { key, alias }] of models) {
    const printed = outputOf(unitOf('schemas', id))
    if (!printed) continue
    const { doc, type } = printed
    if (key !== undefined) schemas.push(member(key, { doc, type: alias ?? type }))
    if (alias !== undefined) aliases.push(`${doc && `${doc}\n`}type ${alias} =${hang(type)};\n`)
  }
  const namedMembers = (section: SectionName): string[] =>
    (components.get(section) ?? []).flatMap((name) => {
      const printed = outputOf(unitOf(section, name))
      return printed ? member(name, printed) : []
    })
  const sections = [
    sectionMember('schemas', schemas),
    ...SECTIONS.map((section) => sectionMember(section, namedMembers(section))),
    sectionMember('pathItems', itemMembers('pathItems')),
  ]
  return [
    declare('paths', paths),
    declare('webhooks', webhooks),
    declare('components', sections),
    declare('operations', [...operations.values()]),
    ...aliases,
  ]
}

function sectionMember(name: string, members: string[]): string {
  return member(name, { type: members.length ? block('{', members, '}') : 'never' })
}

function declare(name: string, members: string[]): string {
  return members.length
    ? `${block(`export interface ${name} {`, members, '}')}\n`
    : `export type ${name} = Record<string, never>;\n`
}
