import { settingOf } from '../../../mapping/lookup/levels.ts'
import type { Content, Operation } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { isJsonMediaType } from '../../../model/values/media-type.ts'
import type { Value } from '../../classes/types.ts'
import { capitalize } from '../../naming.ts'
import { arrayOf, javaType, STRING } from '../code.ts'
import type { Context } from '../context.ts'
import type { Names } from '../names.ts'
import type { Use } from '../types/use.ts'
import { FORM } from './spring.ts'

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

/** The value of a body or a response, or of one item if it is a stream. */
export function contentValue(content: Content, name: string, route: Operation, context: Context): Value {
  return context.classes.ofSchema(
    streamItem(content, route, context) ?? content.schema ?? { at: content.at },
    name,
  )
}

/** Without `multi` to hold the items, a schema for the whole stream says more. */
function streamItem({ schema, itemSchema }: Content, route: Operation, context: Context): Schema | undefined {
  return !schema || multiOf(route, context) ? itemSchema : undefined
}

export function usePayload(value: Value, content: Content, route: Operation, context: Context): Payload {
  const { resolver, lines, warn } = context
  const { mediaType: contentType, schema, itemSchema } = content
  const use = resolver.use(value, { route, contentType })
  const { declared } = use.item ?? use
  if (declared && !FORM.test(contentType)) context.payloads.add(declared)
  const wrapper = multiOf(route, context)
  const item = streamItem(content, route, context)
  // A line for the content type replaces the whole stream.
  if (item && lines.type(value, route, contentType)?.source.name !== contentType) {
    if (wrapper) return { use, wrapper, isMulti: true }
    const hint =
      'Set "multi" to a class for many, such as "reactor.core.publisher.Flux", or map the content type.'
    warn('java-limit', 'This is a stream of items, but its Java type holds only one.', hint, item.at)
  } else if (value.kind === 'array') {
    if (!wrapper) return { use, isMulti: false }
    return { use: use.item ?? resolver.use(value.item, { route }), wrapper, isMulti: true }
  }
  const isRaw =
    !(schema ?? itemSchema) && !use.isMapped && !isJsonMediaType(contentType) && contentType !== '*/*'
  const type = isRaw ? (/^text\//i.test(contentType) ? STRING : arrayOf(javaType('byte'))) : use.type
  return { use: { ...use, type }, wrapper: singleOf(route, context), isMulti: false }
}

function multiOf(route: Operation, { lookup }: Context): string | undefined {
  return settingOf(lookup.mapping, route, 'multi')?.type?.name
}

export function singleOf(route: Operation, { lookup }: Context): string | undefined {
  return settingOf(lookup.mapping, route, 'single')?.type?.name
}
