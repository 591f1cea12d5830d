import type { Tag } from '../../../../model/api.ts'
import { recall } from '../../../../model/memory.ts'
import type { Templates } from '../../../../render/templates.ts'
import { docComment } from '../../print/doc.ts'
import { plainSection, type Section } from '../../print/section.ts'
import type { Group } from '../../survey/endpoint.ts'
import type { Module } from '../contract.ts'
import { placeByGroup } from '../place.ts'
import { type ApiOperation, printOperation, printWebhook } from './operation.ts'

/** `api`: the types of each operation's request and responses, and an interface such as `PetApi` for each tag. */
export default {
  operation: printOperation,
  webhook: printWebhook,
  arrange: ({ operations }, { tags, templates, memory }) =>
    recall(memory, 'operations', 'api', [operations, tags], () =>
      placeByGroup(operations, (group, own) => [
        ...groupInterface(group, own, tags, templates),
        ...own.map(({ section }) => section),
      ]),
    ),
} satisfies Module<never, ApiOperation>

function groupInterface(group: Group, own: ApiOperation[], tags: Tag[], templates: Templates): Section[] {
  const methods = own.flatMap(({ signatures }) => signatures ?? [])
  const doc = docComment(group.interface, tags.find(({ name }) => name === group.tag) ?? {})
  return methods.length
    ? [plainSection(templates.render('api', { doc, name: group.interface, methods }))]
    : []
}
