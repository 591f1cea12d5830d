import type { SecurityScheme } from '../../../model/api.ts'
import { quote } from '../print/literal.ts'
import { isInheritedName } from '../shape/object.ts'

/** The type of a scheme's secret. A client certificate has none that code sees. */
export function secretType(scheme: SecurityScheme): string {
  if (scheme.type === 'mutualTLS') return 'undefined'
  const isBasic = scheme.type === 'http' && scheme.scheme === 'basic'
  return isBasic ? '{ username: string; password: string }' : 'string'
}

/** An object that leaves out a member such as `toString` still has the one that it inherits. */
export function orInherited(type: string, name: string): string {
  return isInheritedName(name) && !name.startsWith('__') ? `${type} | object[${quote(name)}]` : type
}
