import { TypeContext } from './types/context.ts'
import { fillClass } from './types/properties.ts'
import { Resolver } from './types/resolver.ts'

/** What turning one Api into Java code needs throughout. */
export class Context extends TypeContext {
  readonly resolver: Resolver = new Resolver(this, (declared, fields, route) =>
    fillClass(declared, fields, route, this, this.resolver),
  )
}
