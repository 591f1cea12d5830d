/** What a key holds. `any` is checked where it is read, and `unused` means nothing to generated code. */
export type Form = 'text' | 'flag' | 'texts' | 'list' | 'map' | 'any' | 'unused'

/** One kind of object that a description is made of. */
export interface Kind {
  /** As a message names it: "an operation". */
  name: string
  keys: ReadonlyMap<string, Form>
  /** Authors keep notes of their own here, so an unknown key alone is no mistake. */
  isOpen?: boolean
}

function kind(name: string, forms: Partial<Record<Form, string>>, isOpen = false): Kind {
  const keys = Object.entries(forms).flatMap(([form, names]) =>
    names.split(/\s+/).map((key) => [key, form as Form] as const),
  )
  return { name, keys: new Map(keys), isOpen }
}

export const METHODS: ReadonlySet<string> = new Set(
  'get put post delete options head patch trace query'.split(' '),
)

const VALUE_KEYWORDS = `type format items default enum pattern minLength maxLength minimum maximum exclusiveMinimum
  exclusiveMaximum multipleOf minItems maxItems uniqueItems`
const SCHEMA_KEYWORDS = `${VALUE_KEYWORDS} $ref const nullable deprecated readOnly writeOnly required properties
  patternProperties additionalProperties propertyNames minProperties maxProperties dependencies dependentRequired
  dependentSchemas unevaluatedProperties prefixItems additionalItems contains minContains maxContains unevaluatedItems
  allOf anyOf oneOf not if then else discriminator contentMediaType contentEncoding contentSchema definitions $defs
  $schema $id $anchor $dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef $vocabulary`

export const SCHEMA = kind('a schema', { any: SCHEMA_KEYWORDS }, true)

/** The objects that Swagger and OpenAPI 3 write alike. */
export const COMMON = {
  info: kind('"info"', { any: 'version', unused: 'termsOfService contact license' }, true),
  tag: kind('a tag', { text: 'name', unused: 'parent kind' }, true),
  components: kind('"components"', {
    any: 'schemas securitySchemes',
    unused: 'responses parameters requestBodies headers links callbacks pathItems mediaTypes',
  }),
  pathItem: kind('a path item', {
    any: [...METHODS].join(' '),
    list: 'parameters servers',
    map: 'additionalOperations',
  }),
  server: kind('a server', { text: 'url', map: 'variables', unused: 'name' }),
  serverVariable: kind('a server variable', { text: 'default', unused: 'enum' }),
  discriminator: kind('a discriminator', { any: 'propertyName defaultMapping', map: 'mapping' }),
  securityScheme: kind('a security scheme', {
    text: 'type scheme in name',
    flag: 'deprecated',
    unused: 'bearerFormat flows flow scopes authorizationUrl tokenUrl openIdConnectUrl oauth2MetadataUrl',
  }),
}

export const OPENAPI = {
  root: kind('the root of a description', {
    any: 'openapi info paths webhooks components definitions $self',
    list: 'servers security tags',
    unused: 'jsonSchemaDialect $schema',
  }),
  operation: kind('an operation', {
    text: 'operationId',
    flag: 'deprecated',
    texts: 'tags',
    list: 'parameters security servers',
    map: 'callbacks',
    any: 'requestBody responses',
  }),
  parameter: kind('a parameter', {
    flag: 'required deprecated explode allowReserved',
    map: 'content',
    any: 'name in schema style',
    unused: 'allowEmptyValue',
  }),
  body: kind('a request body', { flag: 'required', map: 'content' }),
  response: kind('a response', { map: 'content', any: 'headers', unused: 'links' }),
  mediaType: kind('a media type', {
    any: 'schema itemSchema',
    map: 'encoding',
    unused: 'prefixEncoding itemEncoding',
  }),
  encoding: kind('an encoding', {
    text: 'contentType',
    flag: 'explode allowReserved',
    any: 'style',
    unused: 'headers encoding prefixEncoding itemEncoding',
  }),
}

export const SWAGGER = {
  root: kind('the root of a description', {
    any: 'swagger info paths webhooks definitions components securityDefinitions',
    text: 'host basePath',
    texts: 'schemes consumes produces',
    list: 'security tags',
    unused: 'parameters responses $schema',
  }),
  operation: kind('an operation', {
    text: 'operationId',
    flag: 'deprecated',
    texts: 'tags consumes produces',
    list: 'parameters security servers',
    map: 'callbacks',
    any: 'responses',
    unused: 'schemes',
  }),
  /** Outside the body, a parameter is its own schema. */
  parameter: kind('a parameter', {
    flag: 'required',
    any: `name in schema collectionFormat ${SCHEMA_KEYWORDS.replace(' required', '')}`,
    unused: 'allowEmptyValue',
  }),
  /** The body, or another that has a `schema`, beside which keywords have no effect. */
  schemaParameter: kind('this kind of parameter', {
    flag: 'required deprecated',
    any: 'name in schema collectionFormat',
    unused: 'allowEmptyValue',
  }),
  response: kind('a response', { any: 'schema headers' }),
}

/** These only document, wherever they stand. */
export const ANNOTATIONS: ReadonlySet<string> = new Set(
  'description summary title example examples externalDocs xml $comment'.split(' '),
)

/** What editors and other generators write in a schema, and generated code loses nothing by. */
export const SCHEMA_NOTES: ReadonlySet<string> = new Set(
  `id name version url tags links comment comments note notes label unit units order propertyOrder readme
  markdownDescription deprecationMessage enumDescriptions markdownEnumDescriptions enumNames enumTitles defaultSnippets
  errorMessage javaType javaName existingJavaType tsType originalRef exampleSetFlag allowEmptyValue`.split(
    /\s+/,
  ),
)

/** What other schema languages and frameworks call a key, in lower case. The first that an object takes is meant. */
export const SYNONYMS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    min: 'minimum',
    max: 'maximum',
    minvalue: 'minimum',
    maxvalue: 'maximum',
    minlen: 'minLength',
    maxlen: 'maxLength',
    length: 'maxLength',
    minsize: 'minItems',
    maxsize: 'maxItems',
    unique: 'uniqueItems',
    divisibleby: 'multipleOf',
    regex: 'pattern',
    regexp: 'pattern',
    values: 'enum',
    choices: 'enum',
    allowedvalues: 'enum',
    constant: 'const',
    defaultvalue: 'default',
    datatype: 'type',
    fields: 'properties',
    props: 'properties',
    attributes: 'properties',
    elements: 'items',
    extends: 'allOf',
    optional: 'required',
    mandatory: 'required',
    isrequired: 'required',
    null: 'nullable',
    isnullable: 'nullable',
    reference: '$ref',
    id: 'operationId',
    nickname: 'operationId',
    params: 'parameters',
    body: 'requestBody content schema',
    request: 'requestBody',
    returns: 'responses',
    auth: 'security',
    location: 'in',
    models: 'schemas definitions',
    definitions: 'schemas',
    routes: 'paths',
    endpoints: 'paths',
    baseurl: 'servers host',
  }).map(([word, keys]) => [word, keys.split(' ')]),
)
