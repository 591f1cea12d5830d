import type { Tag } from '../../../model/api.ts'
import type { Templates } from '../../../render/templates.ts'
import type { ModuleName } from '../../types.ts'
import type { Placed } from '../assemble.ts'
import { docComment } from '../print/doc.ts'
import type { Import, Section } from '../print/section.ts'
import type { Endpoint, Group } from '../survey/endpoint.ts'

/** An endpoint's section of one module. */
export interface Member extends Pick<Endpoint, 'group' | 'typeName'> {
  section: Section
}

/** The endpoints' sections of one module, and what is made of several of them: interfaces, factories and tables. */
export function placeEndpoints(
  module: ModuleName,
  members: Member[],
  tags: Tag[],
  templates: Templates,
): Placed[] {
  if (module === 'schemas') return members.length ? operationSchemas(members, templates) : []

  const groups = new Map<string, Member[]>()
  for (const member of members) {
    const { file } = member.group
    if (!groups.get(file)?.push(member)) groups.set(file, [member])
  }
  const placed = [...groups].flatMap(([file, own]) => {
    const { group } = own[0] as Member
    const sections = own.map(({ section }) => section)
    const all =
      module === 'api'
        ? [...apiInterface(group, own, tags, templates), ...sections]
        : [...sections, factory(group, own, templates)]
    return all.map((section) => ({ file, section }))
  })
  return module === 'client'
    ? [...placed, { file: '_errors', section: errorTable(members, templates) }]
    : placed
}

function linesOf(members: Member[], name: string): string[] {
  return members.flatMap(({ section }) => section.members?.[name] ?? [])
}

function sectionOf(text: string, imports: Import[] = [], helpers: string[] = []): Section {
  return { text, imports, helpers, usesZod: false }
}

function apiImport({ file }: Group, specifier: string): Import {
  return { module: 'api', file, specifier, isType: true }
}

function apiInterface(group: Group, members: Member[], tags: Tag[], templates: Templates): Section[] {
  const methods = linesOf(members, 'interface')
  const doc = docComment(group.interface, tags.find(({ name }) => name === group.tag) ?? {})
  return methods.length ? [sectionOf(templates.render('api', { doc, name: group.interface, methods }))] : []
}

/** Only the user can make their own wrappers, so there the factory gives the same methods with promises. */
function factory(group: Group, members: Member[], templates: Templates): Section {
  const signatures = linesOf(members, 'isWrapped').length ? linesOf(members, 'signatures') : []
  const view = {
    name: group.factory,
    type: group.interface,
    signatures,
    methods: linesOf(members, 'factory'),
  }
  return sectionOf(
    templates.render('parts/factory', view),
    signatures.length ? [] : [apiImport(group, group.interface)],
  )
}

function errorTable(members: Member[], templates: Templates): Section {
  const failing = members.filter(({ section }) => section.members?.errors)
  const imports = failing.map(({ group, typeName }) => apiImport(group, `${typeName}Errors`))
  return sectionOf(templates.render('parts/errors', { operations: linesOf(failing, 'errors') }), imports, [
    'ApiError',
  ])
}

function operationSchemas(members: Member[], templates: Templates): Placed[] {
  const table = sectionOf(
    templates.render('parts/operation-schemas', { operations: linesOf(members, 'operationSchemas') }),
  )
  return [{ ...table, usesZod: true }, ...members.map(({ section }) => section)].map((section) => ({
    file: '_operations',
    section,
  }))
}
