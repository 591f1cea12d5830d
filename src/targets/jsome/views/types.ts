/**
 * What the templates of C#, F# and proto are given. The names in each first group are Jsome's, so that a template
 * written for it works unchanged. They are public: never rename one.
 */

/** `DTO`, `DTORecord`, `Validator`, `proto`, `FSharp`, `FSharpModule`, and every template that is added. */
export interface TypeView {
  ClassName: string
  Namespace: string
  /** On one line, so that it cannot leave a line comment. Empty if there is none. */
  Description: string
  Properties: PropertyView[]
  UseSystemTextJson: boolean
  UseSwashbuckleAttributes: boolean
}

export interface PropertyView {
  Name: string
  /** The name on the wire, escaped for a C# string, without quotes. */
  JsonPropertyName: string
  /** As C# writes it. */
  Type: string
  Description: string
  /** A C# expression. */
  DefaultValue?: string
  IsRequired: boolean
  IsNullable: boolean
  IsEnum: boolean
  /** Each escaped for a C# string, without quotes. */
  EnumValues: string[]
  EnumTypeName?: string
  ConstantsClassName?: string
  MinLength?: number
  MaxLength?: number
  HasStringLength: boolean
  MinItems?: number
  MaxItems?: number
  UniqueItems: boolean
  MinProperties?: number
  MaxProperties?: number
  MultipleOf?: number
  UseRequiredKeyword: boolean
  UseSystemTextJson: boolean
  UseEnhancedValidation: boolean
  UseSwashbuckleAttributes: boolean
  /** These three are escaped for a C# string, without quotes. */
  SwaggerSchemaDescription?: string
  SwaggerFormat?: string
  SwaggerExample?: string
  SwaggerNullable: boolean
  ValidationRules: RuleView[]
}

/** A call in a `RuleFor` chain. */
export interface RuleView {
  /** A method of FluentValidation, such as `MaximumLength`. */
  Rule: string
  /** C# expressions. */
  Parameters: string[]
  /** Escaped for a C# string, without quotes. */
  Message: string
}

/** `Enum` and `proto.enum`. */
export interface EnumView {
  EnumName: string
  Namespace: string
  Description: string
  Values: MemberView[]
}

/** `Constants` and `proto.string_enum`. */
export interface ConstantsView {
  ClassName: string
  Namespace: string
  Description: string
  Constants: MemberView[]
}

export interface MemberView {
  Name: string
  /** An integer, or text that is escaped for a C# string, without quotes. */
  Value: string
  Description: string
}
