/** What a variable holds: text or a number, code that is never escaped, true or false, a list, or further variables. */
export type Kind = 'value' | 'code' | 'flag' | [Kind] | Variables

export interface Variables {
  [name: string]: Kind
}

/** What a target offers to a user's templates. All of it is public: never remove or rename anything. */
export interface Catalog {
  /** The templates that a file of the same name replaces. */
  replaceable: Record<string, Variables>
  /** What any other template is given, once per model. */
  model: Variables
  /** Of the files that such a template makes, unless its front matter has one. */
  extension: string
  /** Templates mean what they mean to Handlebars.Net, which Jsome uses. */
  isDotNet: boolean
}

/** A name that ends with `?` is a flag. */
function variables(names: string, nested: Variables = {}): Variables {
  const kinds = names
    .split(/\s+/)
    .map((name) => [name.replace('?', ''), name.endsWith('?') ? 'flag' : 'value'])
  return { ...Object.fromEntries(kinds), ...nested }
}

const texts: Kind = ['value']

const model = variables('name description isEnum?', {
  properties: [variables('name wireName type description required?')],
  values: [variables('name literal')],
})

const typescript: Catalog = {
  replaceable: {
    file: variables('header', { imports: texts, sections: texts }),
    interface: variables('doc name parents', { members: [variables('doc readonly? key optional? type')] }),
    type: variables('doc name type', { constants: [variables('doc key value')] }),
    schema: variables('name type validator isAlias?'),
    api: variables('doc name', { methods: texts }),
  },
  model,
  extension: 'ts',
  isDotNet: false,
}

// Jsome's variables.
const property = variables(
  `Name JsonPropertyName Type Description DefaultValue IsRequired? IsNullable? IsEnum? EnumTypeName
  ConstantsClassName MinLength MaxLength HasStringLength? MinItems MaxItems UniqueItems? MinProperties
  MaxProperties MultipleOf UseRequiredKeyword? UseSystemTextJson? UseEnhancedValidation?
  UseSwashbuckleAttributes? SwaggerSchemaDescription SwaggerFormat SwaggerExample SwaggerNullable?`,
  { EnumValues: texts, ValidationRules: [variables('Rule Message', { Parameters: texts })] },
)
const type = variables('ClassName Namespace Description UseSystemTextJson? UseSwashbuckleAttributes?', {
  Properties: [property],
})
const member = variables('Name Value Description')
const enumeration = variables('EnumName Namespace Description', { Values: [member] })
const constants = variables('ClassName Namespace Description', { Constants: [member] })

function namesIn(kind: Kind): string[] {
  if (typeof kind === 'string') return []
  if (Array.isArray(kind)) return namesIn(kind[0])
  return Object.entries(kind).flatMap(([name, inner]) => [name, ...namesIn(inner)])
}

/** Wherever they stand. */
export const jsomeNames = (): string[] => [type, enumeration, constants].flatMap(namesIn)

// What the built-in templates have besides.
const doc = { Doc: texts }
const decorated = { ...doc, Attributes: texts }
const laid: Kind = [
  variables('Type Name DefaultValue UseRequiredKeyword? Field NullableField Assigned', {
    ...decorated,
    Checks: texts,
  }),
]
const dto = variables('Preamble Bases', {
  ...type,
  ...decorated,
  // Jsome's own templates have `{{DefaultValue}}`, where `&quot;` would not compile.
  Properties: [{ ...property, DefaultValue: 'code' }],
  Parameters: laid,
  Members: laid,
  Nulls: variables('Property Method Type', { Attributes: texts }),
  Conversions: [variables('Keyword To From Value')],
})
const protoBody: Variables = {
  ...doc,
  Statements: texts,
  Fields: [variables('Type Name Number Options', doc)],
}
const record = variables('ModuleName IsApart? HasValidation?', {
  ...type,
  ...doc,
  Fields: [variables('Attributes Name Type Initial', doc)],
  Parameters: [variables('Name Type')],
  Checks: texts,
})

/** One folder can serve C#, F# and proto, so each knows the templates of the others. */
const dotNet: Catalog = {
  replaceable: {
    DTO: dto,
    DTORecord: dto,
    Validator: variables('Preamble Model ResultType ExceptionType', {
      ...type,
      Subtypes: [variables('Pattern Name Value')],
      Fields: texts,
      Chains: [variables('Subject', { Calls: texts })],
    }),
    Enum: variables('Preamble IsLong?', { ...enumeration, ...decorated }),
    Constants: variables('Preamble', { ...constants, ...doc }),
    Union: variables(
      'Preamble Namespace ClassName Bases Converter Discriminator Fallback SystemType Nullable Doubles TokenWriter UseSystemTextJson?',
      {
        ...decorated,
        Members: [variables('Type Name IsNew?')],
        Variants: [variables('Name Keyword Attribute')],
        Cases: [variables('Tags Name')],
      },
    ),
    UnionValidator: variables('Preamble Namespace ClassName Model', {
      Fields: texts,
      Variants: [variables('Model Validator')],
    }),
    FSharp: record,
    FSharpModule: record,
    proto: variables('OneOf', {
      ...type,
      ...protoBody,
      Properties: [variables('Number', property)],
      Variants: [variables('Type Name Number')],
      Wrappers: [variables('Name Type')],
    }),
    'proto.enum': { ...enumeration, ...protoBody },
    'proto.string_enum': { ...constants, ...protoBody, Constants: [variables('Number', member)] },
  },
  model: type,
  extension: 'cs',
  isDotNet: true,
}

const javaHead = { doc: texts, annotations: texts }

const java: Catalog = {
  replaceable: {
    file: variables('package body', { imports: texts }),
    class: variables('name interfaces hasAccessors?', {
      ...javaHead,
      properties: [
        variables('name type plainType initializer getter setter wireSetter', {
          ...javaHead,
          getterAnnotations: texts,
          setterAnnotations: texts,
          wireSetterAnnotations: texts,
        }),
      ],
    }),
    record: variables('name interfaces hasInitializers? hasConstructor?', {
      ...javaHead,
      constructorAnnotations: texts,
      properties: [variables('name type initializer', { annotations: texts })],
    }),
    enum: variables('name interfaces getter', {
      ...javaHead,
      constants: [variables('name literal')],
      types: variables('String IllegalArgumentException JsonCreator JsonValue'),
    }),
    interface: variables('name', {
      ...javaHead,
      methods: [variables('name type isLong?', { ...javaHead, parameters: texts })],
    }),
  },
  model,
  extension: 'java',
  isDotNet: false,
}

export const catalogs = { typescript, java, csharp: dotNet, fsharp: dotNet, proto: dotNet }
