import type { TargetInput } from '../../types.ts'
import type { Settings } from '../settings.ts'
import type { ConstantsType, EnumType } from '../types.ts'
import { type BuiltProject, buildProject } from './build.ts'

/** For a language whose enums can stand for strings. It has enums unless the mapping says otherwise. */
export function buildNativeProject(
  { api, mapping, report }: TargetInput,
  own: Partial<Settings>,
): BuiltProject {
  return buildProject(api, mapping, report, {
    hasEnums: mapping.options.enumType !== 'string',
    constantsSuffix: '',
    ...own,
  })
}

/** The names of `x-enum-varnames` and its kin, by value. */
export function givenNames({ keywords }: EnumType | ConstantsType): Map<string, string> {
  return new Map(
    keywords.enumNames?.flatMap((name, index) => (name ? [[String(keywords.enum?.[index]), name]] : [])),
  )
}
