import type { Json, ModelId } from '../../../../model/schema.ts'

/**
 * How a mock is made, in the terms of `runtime/mocks`. It is plain data, and gives the value on the wire.
 * Whatever the seed, each part is valid by itself, so the whole is.
 */
export type Template =
  | { kind: 'value'; value: Json }
  /** A function of `scalars.ts`: `email`, or with arguments `integer(1, 5)`. */
  | { kind: 'maker'; name: string; args?: number[] }
  | { kind: 'model'; id: ModelId }
  | { kind: 'object'; entries: Entry[] }
  | { kind: 'tuple'; items: Template[] }
  /** Without a `count`, it may be empty. */
  | { kind: 'list'; item: Template; count?: number }
  | { kind: 'pick'; members: Template[] }
  | { kind: 'example'; value: Json; other: Template }
  /** `inner` can be done without. `last` then stands in its place; without that, the property is left out. */
  | { kind: 'dispensable' | 'nested' | 'recursive'; inner: Template; last?: Template }
  /** No valid value was found for the part at `path`. `nearest` is better than none. */
  | { kind: 'unmet'; path: string; nearest?: Template }

export interface Entry {
  name: string
  template: Template
}

export function childrenOf(template: Template): Template[] {
  switch (template.kind) {
    case 'object':
      return template.entries.map((entry) => entry.template)
    case 'tuple':
      return template.items
    case 'list':
      return [template.item]
    case 'pick':
      return template.members
    case 'example':
      return [template.other]
    default:
      return 'inner' in template ? [template.inner] : []
  }
}

/** Whether a mock has such a model however deep it lies. Of a part that is marked to end, only `last` counts. */
export function mentions(template: Template, test: (id: ModelId) => boolean): boolean {
  if (template.kind === 'model') return test(template.id)
  if (template.kind === 'nested' || template.kind === 'recursive')
    return !!template.last && mentions(template.last, test)
  return childrenOf(template).some((each) => mentions(each, test))
}

export function pickOf(members: Template[]): Template {
  return members.length === 1 ? (members[0] as Template) : { kind: 'pick', members }
}

/** A value that a search has found. Only a file in it is no JSON. */
export function templateOfValue(value: unknown): Template {
  if (value instanceof Blob) return { kind: 'maker', name: 'file' }
  if (typeof value !== 'object' || value === null) return { kind: 'value', value: value as Json }
  if (Array.isArray(value)) return { kind: 'tuple', items: value.map(templateOfValue) }
  const entries = Object.entries(value).map(([name, item]) => ({ name, template: templateOfValue(item) }))
  return { kind: 'object', entries }
}
