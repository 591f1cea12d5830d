import type { Place } from '../diagnostics/place.ts'
import type { Json, TypeExpression, TypeTarget } from '../model/schema.ts'
import type { RuleValidation } from './file.ts'

/** Mapping and modifier files, merged. What is absent takes its target's default. */
export interface Mapping {
  options: MappingOptions
  /** Where each option was set. */
  places: { [Key in keyof MappingOptions]?: Place }
  /** A list that is absent leaves that of an earlier file in force. */
  operations: { include?: OperationPattern[]; exclude?: OperationPattern[]; rename: Rename[] }
  global: Level
  paths: PathLevel[]
  extensions: ExtensionLine[]
  /** In order: of two that are equally specific, the later wins. */
  rules: Rule[]
}

export interface MappingOptions {
  packageName?: string
  /** `package-names.base`. */
  basePackage?: string
  /** `package-names.location`. */
  locationPackage?: string
  /** `package-name-from-path`: the base package is the location too. */
  packageFromPath?: boolean
  namespace?: string
  modelType?: 'default' | 'record'
  modelAccessors?: boolean
  typeNamePrefix?: string
  /** Also `model-name-suffix`. */
  typeNameSuffix?: string
  modelUnreferenced?: boolean
  defaultInclude?: boolean
  maxDepth?: number
  /** `generateEnumTypes` is `default` or `string`. */
  enumType?: 'default' | 'string' | 'framework'
  oneOfInterface?: boolean
  responseInterface?: boolean
  beanValidation?: false | 'javax' | 'jakarta'
  jsonPropertyAnnotation?: 'always' | 'auto' | 'never'
  /** `javadoc` or `includeDescriptions`. */
  docs?: boolean
  formatCode?: false | 'google' | 'eclipse'
  generatedAnnotation?: boolean
  generatedDate?: boolean
  clearTargetDir?: boolean
  layout?: 'classic' | 'standard'
  /** The index of a server. */
  serverUrl?: false | number
  propertiesName?: string
  jackson?: 'v2' | 'v3'
  springAnnotations?: 'mapping' | 'exchange'
  validOnReactive?: boolean
  wordBreakFromDigitToLetter?: boolean
  prefixInvalidEnumStart?: boolean
  /** The top-level `bean-validation`: further classes that a constraint may go on. */
  constraintTargets?: Record<string, string[]>
  annotationTargets?: Record<string, ('type' | 'field' | 'method' | 'parameter')[]>
  modern?: boolean
  /** For C# alone, where it beats `modelType`. */
  records?: boolean
  systemTextJson?: boolean
  swashbuckleAttributes?: boolean
  includeInlineBodies?: boolean
  /** Proto files beside the C# ones. */
  proto?: boolean
  /** This and the next five are the keys under `typescript`. */
  propertyNames?: 'wire' | 'camel'
  inlineTypes?: 'inline' | 'named'
  enumKeys?: 'value' | 'title'
  oneOf?: 'exactly-one' | 'any'
  uncheckedFormats?: string[]
  zod?: 'classic' | 'mini'
  logMapping?: boolean
  logTarget?: 'logger' | 'stdout'
}

/** `tag:pets`, `getUser*` or `GET /store/*`. */
export interface OperationPattern {
  text: string
  at: Place
}

/** A line of `operations.rename`. Its `text` is matched against operation ids only. */
export interface Rename extends OperationPattern {
  /** The new id, with `$1` for what the first `*` matched. */
  to: string
}

/** What `map`, a path or a method says. */
export interface Level {
  types: Line[]
  schemas: Line[]
  /** `parameters` by `type`. */
  parameterTypes: Line[]
  /** `parameters` by `name`. */
  parameterNames: Line[]
  /** Their source is a content type. */
  responses: Line[]
  added: TypeLine[]
  dropped: { name: string; at: Place }[]
  result?: Wrapper
  single?: Wrapper
  multi?: Wrapper
  resultStyle?: 'success' | 'all'
  resultStatus?: boolean
  bodyStyle?: 'destructure' | 'object'
  null?: { type: TypeExpression; initializer?: string; at: Place }
  exclude?: boolean
}

export interface PathLevel extends Level {
  path: string
  at: Place
  /** Each method in lower case. */
  methods: (Level & { method: string; at: Place })[]
}

/** `plain` has neither; `plain => T` has a `replacement`. */
export interface Wrapper {
  type?: TypeExpression
  replacement?: TypeExpression
  at: Place
}

export type Line = TypeLine | AnnotationLine | InterfaceLine

interface LineHead {
  source: { name: string; format?: string }
  /** As it was written. */
  text: string
  at: Place
}

/** `source => target`. */
export interface TypeLine extends LineHead {
  kind: 'type'
  target: TypeTarget
  /** What stands before the class. */
  annotation?: Annotation
}

/** `source @ annotation`. */
export interface AnnotationLine extends LineHead {
  kind: 'annotation'
  annotation: Annotation
}

/** `source =+ type`. */
export interface InterfaceLine extends LineHead {
  kind: 'interface'
  type: TypeExpression
}

/** Its source is a value of the extension. */
export interface ExtensionLine extends AnnotationLine {
  key: string
}

export interface Annotation {
  name: string
  /** Each value as it was written, quotes included. */
  arguments: { name?: string; value: string }[]
}

export interface Rule {
  /** As it was written: `Order.customer.email`, `*.id`. */
  path: string
  at: Place
  include?: boolean
  name?: string
  description?: string
  type?: TypeTarget
  default?: Json
  format?: string
  validation?: RuleValidation
}
