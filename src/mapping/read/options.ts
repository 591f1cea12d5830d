import type { Mapping, MappingOptions } from '../types.ts'
import type { CheckedFile } from './check.ts'

type Settings = Pick<Mapping, 'options' | 'places'>

/** Gives the options of both formats one name each. */
export function readOptions(file: CheckedFile): Settings {
  const { root } = file
  const { options = {}, global = {}, logging = {}, compatibility = {}, typescript = {} } = root
  const { 'package-names': packages = {}, 'target-dir': folder = {}, 'base-path': base = {} } = options
  const settings: Settings = { options: {}, places: {} }

  /** Of two keys for one option, the one that is set first wins. */
  function set<Option extends keyof MappingOptions, Owner extends object, Key extends keyof Owner>(
    option: Option,
    owner: Owner,
    key: Key,
    ...[convert]: Owner[Key] extends MappingOptions[Option]
      ? []
      : [(value: NonNullable<Owner[Key]>) => MappingOptions[Option]]
  ): void {
    const written = owner[key]
    if (written === undefined || written === null) return
    const value = (convert ? convert(written) : written) as MappingOptions[Option]
    const [winner, at] = [settings.places[option], file.at(owner, key)]
    if (!winner) {
      settings.options[option] = (typeof value === 'string' ? value.trim() : value) as typeof value
      settings.places[option] = at
    } else if (value !== settings.options[option] && value !== '') {
      const message = `"${String(key)}" is ignored, because "${winner.path.join('.')}" says otherwise.`
      file.report({
        code: 'mapping-conflict',
        message,
        hint: 'They are one setting. Remove one of them.',
        at,
      })
    }
  }

  set('packageName', options, 'package-name')
  set('basePackage', packages, 'base')
  set('locationPackage', packages, 'location')
  set('packageFromPath', options, 'package-name-from-path')
  set('typeNameSuffix', options, 'model-name-suffix')
  set('modelType', options, 'model-type')
  set('modelAccessors', options, 'model-accessors')
  set('modelUnreferenced', options, 'model-unreferenced')
  set('enumType', options, 'enum-type')
  set('oneOfInterface', options, 'one-of-interface')
  set('responseInterface', options, 'response-interface')
  set('beanValidation', options, 'bean-validation', (value) => (value === true ? 'javax' : value))
  set('jsonPropertyAnnotation', options, 'json-property-annotation')
  set('docs', options, 'javadoc')
  set('formatCode', options, 'format-code', (value) => (value === true ? 'google' : value))
  set('generatedAnnotation', options, 'generated-annotation')
  set('generatedDate', options, 'generated-date')
  set('clearTargetDir', folder, 'clear')
  if (folder.clear === undefined) set('clearTargetDir', options, 'clear-target-dir')
  set('layout', folder, 'layout')
  set('serverUrl', base, 'server-url', (value) => (value === true ? 0 : value))
  set('propertiesName', base, 'properties-name')
  set('jackson', options, 'jackson')
  set('springAnnotations', options.spring ?? {}, 'annotations')

  set('validOnReactive', compatibility, 'bean-validation-valid-on-reactive')
  set('wordBreakFromDigitToLetter', compatibility, 'identifier-word-break-from-digit-to-letter')
  set('prefixInvalidEnumStart', compatibility, 'identifier-prefix-invalid-enum-start')
  set('constraintTargets', root, 'bean-validation', copyLists)
  set('annotationTargets', root, 'annotation-targets', copyLists)
  set('logMapping', logging, 'mapping')
  set('logTarget', logging, 'mapping-target')

  set('propertyNames', typescript, 'property-names')
  set('inlineTypes', typescript, 'inline-types')
  set('enumKeys', typescript, 'enum-keys')
  set('oneOf', typescript, 'one-of')
  set('uncheckedFormats', typescript, 'unchecked-formats', (formats) => formats.map((name) => name.trim()))
  set('zod', typescript, 'zod')

  const enums = options['enum-type'] === 'framework' ? 'framework' : 'default'
  set('namespace', global, 'namespace')
  set('enumType', global, 'generateEnumTypes', (isOn) => (isOn ? enums : 'string'))
  set('defaultInclude', global, 'defaultInclude')
  set('docs', global, 'includeDescriptions')
  set('maxDepth', global, 'maxDepth')
  set('typeNamePrefix', global, 'typeNamePrefix')
  set('typeNamePrefix', global, 'type_name_prefix')
  set('typeNameSuffix', global, 'typeNameSuffix')
  set('typeNameSuffix', global, 'type_name_suffix')
  set('modern', global, 'modern')
  set('records', global, 'records')
  set('systemTextJson', global, 'systemTextJson')
  set('swashbuckleAttributes', global, 'swashbuckleAttributes')
  set('includeInlineBodies', global, 'includeInlineBodies')
  set('proto', global, 'proto')
  return settings
}

function copyLists<T>(lists: Record<string, readonly T[]>): Record<string, T[]> {
  return Object.fromEntries(Object.entries(lists).map(([key, list]) => [key, [...list]]))
}
