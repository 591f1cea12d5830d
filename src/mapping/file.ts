// The comments in this file are also the descriptions in mapping.schema.json.

/** Reshapes the generated code. Every key is optional. */
export interface MappingFile {
  /** The JSON Schema that an editor checks this file with. */
  $schema?: string
  /** The version of the format, such as `v18`. All versions are read alike. */
  'openapi-processor-mapping'?: string
  /** An older name for `openapi-processor-mapping`. */
  'openapi-processor-spring'?: string
  /** Settings for the whole output. */
  options?: OptionsSection
  /** Replaces and annotates types, and shapes endpoints. */
  map?: MapSection
  /** Settings for the whole output, as Jsome names them. */
  global?: GlobalSection
  /** Changes to models and properties, by path: `Order`, `Order.customer.email`, `*.id`. Case is ignored. */
  rules?: Record<string, RuleEntry>
  /** Chooses and renames operations, in every target. */
  operations?: OperationsSection
  /** The shape of the TypeScript output. Other targets pass over it. */
  typescript?: TypeScriptSection
  /** Traces which mapping lines are used. */
  logging?: LoggingSection
  /** Java: switches back to older behaviour. */
  compatibility?: CompatibilitySection
  /** Java: for a constraint's qualified name, further classes that it may go on. */
  'bean-validation'?: Record<string, readonly string[]>
  /** Java: for an annotation's qualified name, where it may go. By default, anywhere. */
  'annotation-targets'?: Record<string, readonly ('type' | 'field' | 'method' | 'parameter')[]>
}

export interface OptionsSection {
  /** Java: the package above `api` and `model`. By default `io.openapiprocessor.generated`. */
  'package-name'?: string
  /** Java: the base package, and packages that follow the description's folders. */
  'package-names'?: PackageNames
  /** Added to the name of each model and enum that does not end with it. */
  'model-name-suffix'?: string
  /** `record` makes models immutable. */
  'model-type'?: 'default' | 'record'
  /** Java: whether classes have getters and setters. On by default. */
  'model-accessors'?: boolean
  /** Whether to generate models that no operation uses. On by default in TypeScript, off in Java. */
  'model-unreferenced'?: boolean
  /** `string` keeps enums as strings. In Java, `framework` adds a Spring converter. */
  'enum-type'?: 'default' | 'string' | 'framework'
  /** Java: whether the objects of a `oneOf` implement one interface. Off by default. */
  'one-of-interface'?: boolean
  /** Whether an operation's several success types get a common name. Off by default. */
  'response-interface'?: boolean
  /** Whether to generate validation. On by default in TypeScript, off in Java, where `true` is `javax`. */
  'bean-validation'?: boolean | 'javax' | 'jakarta'
  /** Java: which fields get `@JsonProperty`. By default `always`. */
  'json-property-annotation'?: 'always' | 'auto' | 'never'
  /** Whether descriptions become doc comments. On by default in TypeScript, off in Java. */
  javadoc?: boolean
  /** Whether to run a formatter on the output. Off by default. */
  'format-code'?: boolean | 'google' | 'eclipse'
  /** Whether files say that they are generated. On by default. */
  'generated-annotation'?: boolean
  /** Whether that note has a date. Off by default in TypeScript, on in Java. */
  'generated-date'?: boolean
  /** Whether files of an earlier run that are no longer generated are removed. On by default. */
  'clear-target-dir'?: boolean
  /** The output folder. */
  'target-dir'?: TargetDir
  /** Takes the base path or URL from one of the description's servers. */
  'base-path'?: BasePath
  /** Java: the version of Jackson. */
  jackson?: 'v2' | 'v3'
  /** Java: settings for Spring. */
  spring?: Spring
  /** @deprecated Has no effect. Use `generated-annotation`. */
  generated?: boolean
  /** @deprecated Java: as `package-names.location` with the base package. Use that. */
  'package-name-from-path'?: boolean
}

export interface PackageNames {
  /** Overrides `package-name`. */
  base?: string
  /** What is described in a folder below this package is generated into that folder's package. */
  location?: string
}

export interface TargetDir {
  /** Overrides `clear-target-dir`. */
  clear?: boolean
  /** Java: `standard` has the subfolders `java` and `resources`. By default `classic`. */
  layout?: 'classic' | 'standard'
}

export interface BasePath {
  /** The server's index, from 0. `true` is the first. Off by default. */
  'server-url'?: boolean | number
  /** Java: the file that holds the base path. By default `api.properties`. */
  'properties-name'?: string
}

export interface Spring {
  /** `@GetMapping` for a server (the default), or `@GetExchange` for a client. */
  annotations?: 'mapping' | 'exchange'
}

export interface OperationsSection {
  /** Only these are generated, with their models: `tag:pets`, `getUser*`, `GET /store/*`. By default, all. */
  include?: readonly string[]
  /** These are left out, even if included: the same forms, and the word `deprecated`. */
  exclude?: readonly string[]
  /** New ids, by patterns for the old. `'*Controller_*': '$2$1'` makes `listPet` of `PetController_list`. */
  rename?: Record<string, string>
}

export interface TypeScriptSection {
  /** `camel` makes `first_name` `firstName` in code, and converts both ways. By default `wire`. */
  'property-names'?: 'wire' | 'camel'
  /** `named` gives inline objects and enums types of their own: `Pet.status` is `PetStatus`. By default `inline`. */
  'inline-types'?: 'inline' | 'named'
  /** `title` takes the keys of an enum's object from the titles of a `oneOf` of constants. By default `value`. */
  'enum-keys'?: 'value' | 'title'
  /** `any` accepts a value that fits several members of a `oneOf`. By default `exactly-one`. */
  'one-of'?: 'exactly-one' | 'any'
  /** Formats that validators do not check, such as `date-time`. */
  'unchecked-formats'?: readonly string[]
  /** `mini` writes validators for `zod/mini`, which makes smaller bundles. By default `classic`. */
  zod?: 'classic' | 'mini'
}

export interface LoggingSection {
  /** Whether to trace each lookup. Off by default. */
  mapping?: boolean
  /** Where the trace goes. By default `logger`. */
  'mapping-target'?: 'logger' | 'stdout'
}

export interface CompatibilitySection {
  /** Whether `@Valid` goes on a reactive wrapper, not on its type argument. On by default. */
  'bean-validation-valid-on-reactive'?: boolean
  /** Whether `ip4addr` becomes `ip4Addr`. On by default. */
  'identifier-word-break-from-digit-to-letter'?: boolean
  /** Whether the enum value `3d` becomes `V3_D`, not `D`. On by default. */
  'identifier-prefix-invalid-enum-start'?: boolean
}

/** What may be said of all operations, of a path or of one method. The narrowest wins. */
export interface LevelSection {
  /** Lines for a schema's name or a primitive type, wherever it is used. */
  types?: readonly TypeEntry[]
  /** Lines for parameters, and parameters to add or drop. */
  parameters?: readonly ParameterEntry[]
  /** Lines for a content type. */
  responses?: readonly ResponseEntry[]
  /** A type that wraps each result, `plain` for none, or `plain => Type` to replace the result. */
  result?: string
  /** A type that wraps bodies and responses that are not arrays, or `plain` for none. */
  single?: string
  /** A type that stands for arrays in bodies and responses, or `plain` for none. */
  multi?: string
  /** Whether a result holds only successes (the default) or errors too. */
  'result-style'?: 'success' | 'all'
  /** Java: whether a success other than 200 gets `@ResponseStatus`. On by default. */
  'result-status'?: boolean
  /** Whether a form is a parameter for each field (the default) or one object. */
  'body-style'?: 'destructure' | 'object'
  /** Java, on a path or a method: `Wrapper` or `Wrapper = initializer`, for nullable properties. */
  null?: string
}

export interface MapSection extends LevelSection {
  /** Annotations for properties only: `integer:year @ com.shop.Year`. */
  schemas?: readonly TypeEntry[]
  /** Settings for one path, written as in the description: `/orders/{id}`. */
  paths?: Record<string, PathSection>
  /** For an `x-` key, one or several lines of the form `value @ annotation`. */
  extensions?: Record<string, string | readonly string[]>
}

export interface MethodSection extends LevelSection {
  /** Leaves these operations out of the client, and moves them to an interface of their own. */
  exclude?: boolean
}

export interface PathSection extends MethodSection {
  /** Settings for GET alone. */
  get?: MethodSection
  /** Settings for PUT alone. */
  put?: MethodSection
  /** Settings for POST alone. */
  post?: MethodSection
  /** Settings for DELETE alone. */
  delete?: MethodSection
  /** Settings for OPTIONS alone. */
  options?: MethodSection
  /** Settings for HEAD alone. */
  head?: MethodSection
  /** Settings for PATCH alone. */
  patch?: MethodSection
  /** Settings for TRACE alone. */
  trace?: MethodSection
  /** Settings for QUERY alone. */
  query?: MethodSection
  /** Any other method is written in capitals. */
  [method: Uppercase<string>]: MethodSection | undefined
}

export interface LineEntry {
  /** Type arguments, if the line itself has none. */
  generics?: readonly string[]
  /** TypeScript: the Zod schema or codec of the type after `=>`, as `module#Export`. */
  schema?: string
}

export interface TypeEntry extends LineEntry {
  /** `source => Type`, `source @ Annotation` or `source =+ Interface`: `string:date-time => Date`. */
  type?: string
}

export interface ParameterEntry extends TypeEntry {
  /** `name => Type` or `name @ Annotation`, for the parameter of that name. */
  name?: string
  /** `name => Type`: a parameter that the description does not have. */
  add?: string
  /** The name of a parameter to leave out. */
  drop?: string
}

export interface ResponseEntry extends LineEntry {
  /** `content/type => Type`. */
  content?: string
}

export interface GlobalSection {
  /** C# and F#: the namespace. By default `Generated`. */
  namespace?: string
  /** Whether enums get types of their own: `enum-type` as a switch. */
  generateEnumTypes?: boolean
  /** Whether models that have no rule are generated. On by default. */
  defaultInclude?: boolean
  /** The same as `options.javadoc`. */
  includeDescriptions?: boolean
  /** How deeply inline objects are followed. */
  maxDepth?: number
  /** Put before the name of each model and enum that does not start with it. */
  typeNamePrefix?: string
  /** The same as `options.model-name-suffix`. */
  typeNameSuffix?: string
  /** The same as `typeNamePrefix`. */
  type_name_prefix?: string
  /** The same as `typeNameSuffix`. */
  type_name_suffix?: string
  /** C#: nullable reference types, `T?` for what is optional and the `required` keyword. */
  modern?: boolean
  /** C#: positional records in place of classes. By default as `model-type` says. */
  records?: boolean
  /** C# and F#: attributes of System.Text.Json in place of those of Newtonsoft.Json. */
  systemTextJson?: boolean
  /** C#: `SwaggerSchema` attributes. */
  swashbuckleAttributes?: boolean
  /** C#, F# and proto: also types for the operations' inline bodies. */
  includeInlineBodies?: boolean
  /** C#: `.proto` files beside the classes. */
  proto?: boolean
}

export interface RuleEntry {
  /** `false` leaves the model or property out. */
  include?: boolean
  /** Its name in code. The name on the wire stays. */
  name?: string
  /** Replaces its description. */
  description?: string
  /** Replaces its type: `Date`, `Guid`, `./src/money#Money`. */
  type?: string
  /** TypeScript: the Zod schema or codec of `type`, as `module#Export`. */
  schema?: string
  /** Replaces its default value. */
  default?: unknown
  /** Is kept with the rule, and changes no type. */
  format?: string
  /** Constraints that replace the schema's. What is left out is inherited. */
  validation?: RuleValidation
}

export interface RuleValidation {
  /** Whether the property must be present. */
  required?: boolean
  /** The least length. */
  minLength?: number
  /** The greatest length. */
  maxLength?: number
  /** The least value. */
  minimum?: number
  /** The greatest value. */
  maximum?: number
  /** A regular expression that the value must match. */
  pattern?: string
  /** Replaces all of the property's error messages. */
  message?: string
}
