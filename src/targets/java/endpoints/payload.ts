import { settingOf } from '../../../mapping/lookup/levels.ts'
import type { Content, Operation } from '../../../model/api.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import type { Value } from '../../classes/types.ts'
import { capitalize } from '../../naming.ts'
import { arrayOf, javaType, STRING } from '../code.ts'
import type { Context } from '../context.ts'
import type { Names } from '../names.ts'
import type { Use } from '../types/use.ts'

/** A body or a response. Under `multi`, `use` is its item. */
export interface Payload {
  use: Use
  /** The class that `single` or `multi` names. */
  wrapper?: string
  isMulti: boolean
}

/** What the names of an operation's inline types start with. */
export function inlineName({ path, method }: Operation, names: Names): string {
  return names.class(path) + capitalize(method)
}

export function contentValue({ schema, itemSchema, at }: Content, name: string, { classes }: Context): Value {
  return classes.ofSchema(schema ?? itemSchema ?? { at }, name)
}

export function usePayload(value: Value, content: Content, route: Operation, context: Context): Payload {
  const { resolver, lookup } = context
  const { mediaType: contentType, schema, itemSchema } = content
  const use = resolver.use(value, { route, contentType })
  if (value.kind === 'array') {
    const wrapper = settingOf(lookup.mapping, route, 'multi')?.type?.name
    if (!wrapper) return { use, isMulti: false }
    return { use: use.item ?? resolver.use(value.item, { route }), wrapper, isMulti: true }
  }
  const isRaw =
    !(schema ?? itemSchema) && !use.isMapped && !isJsonMediaType(contentType) && contentType !== '*/*'
  const type = isRaw ? (/^text\//i.test(contentType) ? STRING : arrayOf(javaType('byte'))) : use.type
  return { use: { ...use, type }, wrapper: singleOf(route, context), isMulti: false }
}

export function singleOf(route: Operation, { lookup }: Context): string | undefined {
  return settingOf(lookup.mapping, route, 'single')?.type?.name
}
