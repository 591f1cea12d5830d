import type { Field } from '../classes/types.ts'
import type { ClassName } from './code.ts'
import { TypeContext } from './types/context.ts'
import type { Declared } from './types/declarations.ts'
import { fillClass } from './types/properties.ts'
import { Resolver } from './types/resolver.ts'

/** What turning one Api into Java code needs throughout. */
export class Context extends TypeContext {
  /** The classes that Spring fills from a query or a form. */
  readonly boundObjects = new Map<Declared, Field[]>()
  /** The types that are a body or a response other than a form, or its items. */
  readonly payloads = new Set<Declared>()
  /** The enums that Spring reads from a text, and whose values are not the names of their constants. */
  readonly parameterEnums = new Set<ClassName>()
  readonly resolver: Resolver = new Resolver(this, (declared, fields, route) =>
    fillClass(declared, fields, route, this, this.resolver),
  )
}
