import { createRequire } from 'node:module'
import type { Place } from '../../diagnostics/place.ts'
import { DATE_MARK, type OutputFile } from '../types.ts'
import { type Annotation, annotation, type ClassName, className, literal, unicodeEscapes } from './code.ts'
import type { Context } from './context.ts'
import { Imports } from './print/imports.ts'

/** The classes that the template `EnumConverterFactory` calls by their simple names. */
const CONVERTER_CLASSES = [
  ...['Class', 'Enum', 'Object', 'Override', 'String'].map((name) => `java.lang.${name}`),
  'java.util.HashMap',
  'java.util.Map',
  'java.util.function.Function',
  'org.springframework.beans.factory.config.BeanPostProcessor',
  'org.springframework.core.convert.TypeDescriptor',
  'org.springframework.core.convert.converter.ConditionalConverter',
  'org.springframework.core.convert.converter.Converter',
  'org.springframework.core.convert.converter.ConverterFactory',
  'org.springframework.core.convert.converter.ConverterRegistry',
  'org.springframework.stereotype.Component',
]

/** The classes that generated code needs and no library has. Each has a template of its name. */
export function supportClasses({ options, packages: { base }, parameterEnums }: Context): ClassName[] {
  const within = (folder: string, ...names: string[]): ClassName[] =>
    names.map((name) => ({ package: `${base}.${folder}`, name }))
  return [
    ...(options.generatedAnnotation === false ? [] : within('support', 'Generated')),
    ...(options.beanValidation ? within('validation', 'Values', 'ValueValidator') : []),
    ...(options.enumType === 'framework'
      ? within('spring', 'StringToEnumConverterFactory', 'package-info')
      : within('spring', ...(parameterEnums.size ? ['EnumConverterFactory'] : []))),
  ]
}

/** What a support class's template needs besides the settings. Names have to be settled. */
export function supportView(of: ClassName, { parameterEnums }: Context): object {
  if (of.name !== 'EnumConverterFactory') return {}
  const imports = new Imports(of, () => false)
  for (const name of CONVERTER_CLASSES) imports.name(className(name))
  const enums = [...parameterEnums].map((each) => imports.name(each)).sort()
  return { enums, imports: imports.list }
}

export function generatedAnnotation({ options, packages }: Context): Annotation | undefined {
  if (options.generatedAnnotation === false) return undefined
  const { name, version } = createRequire(import.meta.url)('unplugin-openapi-models/package.json')
  return annotation(`${packages.base}.support.Generated`, {
    value: literal(name),
    version: literal(version),
    date: options.generatedDate === false ? undefined : `"${DATE_MARK}"`,
  })
}

/** The file that tells Spring the path of the chosen server's URL. */
export function basePathFile({ api, options, lookup, warn }: Context): OutputFile | undefined {
  const { serverUrl: index, propertiesName: name = 'api.properties' } = options
  const { places } = lookup.mapping
  if (typeof index !== 'number') return undefined
  if (!name.split('/').every((segment) => /^(?!\.+$)[^\p{Cc}\\:*?"<>|]+$/u.test(segment))) {
    const hint = 'Name a file inside "resources", such as "api.properties".'
    return warn(
      'java-name-invalid',
      `${JSON.stringify(name)} is not the name of a resource.`,
      hint,
      places.propertiesName as Place,
    )
  }
  const server = api.servers[index]
  if (!server) {
    const hint = 'Servers are counted from 0. Add one to the description, or turn "server-url" off.'
    const message = `The description has no server ${index}, so "${name}" is not written.`
    return warn('mapping-not-applicable', message, hint, places.serverUrl as Place)
  }
  const path = server.url.replace(/^(?:[^/]*\/\/[^/?#]*)?([^?#]*).*$/s, '$1')
  return {
    path: `resources/${name}`,
    content: `openapi.base.path = ${path.replace(/^ |[^ -[\]-~]/g, unicodeEscapes)}\n`,
  }
}
