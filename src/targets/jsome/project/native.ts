import type { TargetInput } from '../../types.ts'
import type { Settings } from '../settings.ts'
import type { ConstantsType, EnumType } from '../types.ts'
import { type Built, buildProject } from './build.ts'

/** For a language whose enums can stand for strings. It has enums unless the mapping says otherwise. */
export function buildNativeProject({ api, mapping, report }: TargetInput, own: Partial<Settings>): Built {
  return buildProject(api, mapping, report, {
    hasEnums: mapping.options.enumType !== 'string',
    constantsSuffix: '',
    ...own,
  })
}

/** The names of `x-enum-varnames` and its kin, by value. */
export function givenNames({ facts }: EnumType | ConstantsType): Map<string, string> {
  return new Map(
    facts.enumNames?.flatMap((name, index) => (name ? [[String(facts.enum?.[index]), name]] : [])),
  )
}
