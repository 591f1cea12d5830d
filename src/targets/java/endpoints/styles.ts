import type { Parameter } from '../../../model/api.ts'
import type { Context } from '../context.ts'
import { fieldsOf } from '../types/objects.ts'
import type { Use } from '../types/use.ts'
import { FORM } from './spring.ts'

/** Warns of a parameter that is written in a way that Spring does not take apart. */
export function warnOfStyle(parameter: Parameter, use: Use, { warn }: Context): void {
  const way = unreadWay(parameter, use)
  if (way === undefined) return
  const message = `Spring does not read ${way}, so "${parameter.name}" will not get its value.`
  warn(
    'java-limit',
    message,
    'Leave it out with "drop", and "add" the request to read it from.',
    parameter.at,
  )
}

function unreadWay({ in: from, style, explode, mediaType }: Parameter, use: Use): string | undefined {
  if (from === 'querystring') return FORM.test(mediaType ?? '') ? undefined : 'a query string that is no form'
  // The user's own class may have a converter or a resolver.
  if (mediaType !== undefined || (use.isMapped && !use.item)) return undefined
  const isClass = !!fieldsOf(use.value)
  const isJoined = style.endsWith('Delimited') && !explode && use.value.kind === 'array'
  if (isJoined || style === 'label' || style === 'matrix' || (style === 'deepObject' && isClass))
    return `the style "${style}"`
  return from === 'query' && isClass && !explode ? 'an object with "explode: false"' : undefined
}
