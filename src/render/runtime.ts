import { helpers } from './helpers.ts'

/** What translated templates call. Each function does what Handlebars does with plain data. */
export const runtime = {
  helpers,
  text: (value: unknown): string => (typeof value === 'string' ? value : String(value ?? '')),
  holds: (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value)),
  /** Nothing if there are no items. */
  each(
    value: unknown,
    render: (item: unknown, index: number, list: unknown[]) => string,
  ): string | undefined {
    const list = Array.isArray(value) ? value : itemsOf(value)
    let text = ''
    for (let index = 0; index < list.length; index++) text += render(list[index], index, list)
    return list.length > 0 ? text : undefined
  },
}

export type Translated = (view: object, tools: typeof runtime) => string

function itemsOf(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) return []
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.values(value)
}
