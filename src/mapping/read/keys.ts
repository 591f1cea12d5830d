import type * as File from '../file.ts'
import {
  anything,
  count,
  dictionary,
  flag,
  flagOr,
  flagOrCount,
  type Keys,
  list,
  number,
  oneOf,
  type ShapeOf,
  section,
  text,
  texts,
} from './shape.ts'

const options = section<File.OptionsSection>('OptionsSection', {
  'package-name': text,
  'package-names': section<File.PackageNames>('PackageNames', { base: text, location: text }),
  'model-name-suffix': text,
  'model-type': oneOf('default', 'record'),
  'model-accessors': flag,
  'model-unreferenced': flag,
  'enum-type': oneOf('default', 'string', 'framework'),
  'one-of-interface': flag,
  'response-interface': flag,
  'bean-validation': flagOr('javax', 'jakarta'),
  'json-property-annotation': oneOf('always', 'auto', 'never'),
  javadoc: flag,
  'format-code': flagOr('google', 'eclipse'),
  'generated-annotation': flag,
  'generated-date': flag,
  'clear-target-dir': flag,
  'target-dir': section<File.TargetDir>('TargetDir', { clear: flag, layout: oneOf('classic', 'standard') }),
  'base-path': section<File.BasePath>('BasePath', { 'server-url': flagOrCount, 'properties-name': text }),
  jackson: oneOf('v2', 'v3'),
  spring: section<File.Spring>('Spring', { annotations: oneOf('mapping', 'exchange') }),
  generated: flag,
  'package-name-from-path': flag,
})

const siblings: Keys<File.LineEntry> = { generics: list(text), schema: text }
const types = list(section<File.TypeEntry>('TypeEntry', { type: text, ...siblings }))
const parameter = section<File.ParameterEntry>('ParameterEntry', {
  name: text,
  type: text,
  add: text,
  drop: text,
  ...siblings,
})

const level: Keys<File.LevelSection> = {
  types,
  parameters: list(parameter),
  responses: list(section<File.ResponseEntry>('ResponseEntry', { content: text, ...siblings })),
  result: text,
  single: text,
  multi: text,
  'result-style': oneOf('success', 'all'),
  'result-status': flag,
  'body-style': oneOf('destructure', 'object'),
  null: text,
}

const method = section<File.MethodSection>('MethodSection', { ...level, exclude: flag })
const methods = {
  get: method,
  put: method,
  post: method,
  delete: method,
  options: method,
  head: method,
  patch: method,
  trace: method,
  query: method,
}
const otherMethod = /^[A-Z][A-Z-]*$/

export function isMethod(key: string): boolean {
  return Object.hasOwn(methods, key) || otherMethod.test(key)
}

const path = section<File.PathSection>(
  'PathSection',
  { ...level, exclude: flag, ...methods },
  { pattern: otherMethod, shape: method },
)

const rule = section<File.RuleEntry>('RuleEntry', {
  include: flag,
  name: text,
  description: text,
  type: text,
  schema: text,
  default: anything,
  format: text,
  validation: section<File.RuleValidation>('RuleValidation', {
    required: flag,
    minLength: count,
    maxLength: count,
    minimum: number,
    maximum: number,
    pattern: text,
    message: text,
  }),
})

/** Every key of a mapping file. The reader checks by it, and mapping.schema.json is made from it. */
export const mappingFile: ShapeOf<File.MappingFile> = section<File.MappingFile>(
  'MappingFile',
  {
    $schema: text,
    'openapi-processor-mapping': text,
    'openapi-processor-spring': text,
    options,
    map: section<File.MapSection>('MapSection', {
      ...level,
      schemas: types,
      paths: dictionary(path, '/'),
      extensions: dictionary(texts, 'x-'),
    }),
    global: section<File.GlobalSection>('GlobalSection', {
      namespace: text,
      generateEnumTypes: flag,
      defaultInclude: flag,
      includeDescriptions: flag,
      maxDepth: count,
      typeNamePrefix: text,
      typeNameSuffix: text,
      type_name_prefix: text,
      type_name_suffix: text,
      modern: flag,
      records: flag,
      systemTextJson: flag,
      swashbuckleAttributes: flag,
      includeInlineBodies: flag,
      proto: flag,
    }),
    rules: dictionary(rule),
    operations: section<File.OperationsSection>('OperationsSection', {
      include: list(text),
      exclude: list(text),
      rename: dictionary(text),
    }),
    typescript: section<File.TypeScriptSection>('TypeScriptSection', {
      'property-names': oneOf('wire', 'camel'),
      'inline-types': oneOf('inline', 'named'),
      'enum-keys': oneOf('value', 'title'),
      'one-of': oneOf('exactly-one', 'any'),
      'unchecked-formats': list(text),
      zod: oneOf('classic', 'mini'),
    }),
    logging: section<File.LoggingSection>('LoggingSection', {
      mapping: flag,
      'mapping-target': oneOf('logger', 'stdout'),
    }),
    compatibility: section<File.CompatibilitySection>('CompatibilitySection', {
      'bean-validation-valid-on-reactive': flag,
      'identifier-word-break-from-digit-to-letter': flag,
      'identifier-prefix-invalid-enum-start': flag,
    }),
    'bean-validation': dictionary(list(text)),
    'annotation-targets': dictionary(list(oneOf('type', 'field', 'method', 'parameter'))),
  },
  // An `x-` key is a place for YAML anchors.
  { pattern: /^(?:openapi-processor-|x-)/, shape: anything },
)
