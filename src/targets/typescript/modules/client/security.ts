import type { SecurityScheme } from '../../../../model/api.ts'
import { capitalize } from '../../../naming.ts'
import { call, list } from '../../print/layout.ts'
import { quote } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'

const PLACES = { header: 'inHeader', query: 'inQuery', cookie: 'inCookie' }

/** `oneOfSchemes([bearerToken('auth')])`. Each kind of scheme has a helper, so a call carries only its own. */
export function securityOf(alternatives: SecurityScheme[][], writer: SectionWriter): string | undefined {
  const print = (scheme: SecurityScheme): string => {
    const [helper, ...rest] = placementOf(scheme)
    return call(writer.helper(helper), ...[scheme.name, ...rest].map(quote))
  }
  const lists = alternatives.map((schemes) => list(schemes.map(print)))
  return lists.length ? call(writer.helper('oneOfSchemes'), ...lists) : undefined
}

function placementOf(scheme: SecurityScheme): [helper: string, ...rest: string[]] {
  if (scheme.type === 'apiKey') return [PLACES[scheme.in], scheme.parameter]
  if (scheme.type !== 'http' || scheme.scheme === 'bearer') return ['bearerToken']
  if (scheme.scheme === 'basic') return ['basicLogin']
  return ['inHeader', 'Authorization', `${capitalize(scheme.scheme)} `]
}
