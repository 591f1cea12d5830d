import type { Code } from '../../../diagnostics/codes.ts'
import type { Place } from '../../../diagnostics/place.ts'
import type { Report } from '../../../diagnostics/types.ts'
import type { Lookup } from '../../../mapping/lookup/lookup.ts'
import type { MappingOptions } from '../../../mapping/types.ts'
import type { Api } from '../../../model/api.ts'
import { Classes } from '../../classes/classes.ts'
import type { Property } from '../code.ts'
import type { Names } from '../names.ts'
import type { Packages } from '../packages.ts'
import { Constraints } from './constraints.ts'
import { Declarations, type Declared, type Hierarchy } from './declarations.ts'
import { FLATTENING } from './flattening.ts'
import { Lines } from './lines.ts'

/** What finding and declaring Java types needs. */
export class TypeContext {
  /** After the rules. */
  readonly api: Api
  readonly lookup: Lookup
  readonly options: MappingOptions
  readonly names: Names
  readonly packages: Packages
  readonly classes: Classes
  readonly lines: Lines
  readonly constraints: Constraints
  readonly declarations: Declarations
  /** What has become of the property whose schema stands at a place. */
  readonly properties = new Map<Place, Property>()
  /** By its interface, each `oneOf` that has a discriminator. */
  readonly hierarchies = new Map<Declared, Hierarchy>()
  /** Says each thing once, however often a schema is reached. */
  readonly warn: (code: Code, message: string, hint: string, at: Place) => undefined

  constructor(api: Api, lookup: Lookup, names: Names, packages: Packages, report: Report) {
    this.api = api
    this.lookup = lookup
    this.options = lookup.mapping.options
    this.names = names
    this.packages = packages
    this.classes = new Classes(api.models, FLATTENING)
    this.lines = new Lines(lookup)
    this.constraints = new Constraints(this.options, packages.base)
    this.declarations = new Declarations(names, api.models)
    const said = new Set<string>()
    this.warn = (code, message, hint, at) => {
      if (!said.has(message + at.id)) report({ code, message, hint, at })
      said.add(message + at.id)
    }
  }
}
