import type { Project } from '../jsome/types.ts'
import type { TargetInput } from '../types.ts'

/** What the template of the classes prints. Their attributes and validators may rely on no more than this. */
export interface Layout {
  /** `Field`, which tells an absent number from zero. */
  hasFields: boolean
  /** `NullableField`, which tells an absent value from `null`. */
  hasNullableFields: boolean
  /** The `Checks` of a record's parameters. */
  hasChecks: boolean
  /** `Members`, and so the one that keeps further properties. Jsome's templates print `Properties`. */
  hasMembers: boolean
  /** Jsome's record has the defaults of `Properties` on its parameters, where only the last ones may have one. */
  hasDefaultsOnParameters: boolean
}

const SAMPLE = {
  Doc: [],
  Attributes: [],
  Checks: [],
  ValidationRules: [],
  EnumValues: [],
  Type: 'int',
  Name: 'A',
}
const MARK = 'SampleMark'

export function dtoTemplate({ settings }: Project): string {
  return settings.isRecords ? 'DTORecord' : 'DTO'
}

/** A template of the user's may be Jsome's or a copy of ours, from any release. Samples show what it prints. */
export function layoutOf(project: Project, { templates, chosen, replaced }: TargetInput): Layout {
  const { isRecords, namespace } = project.settings
  const name = dtoTemplate(project)
  function render(list: string, variables: object): string {
    const empty = { Doc: [], Attributes: [], Properties: [], Parameters: [], Members: [] }
    const view = {
      ...empty,
      ClassName: 'Sample',
      Namespace: namespace,
      [list]: [{ ...SAMPLE, ...variables }],
    }
    try {
      return templates.render(name, view)
    } catch {
      // If it fails for a real model too, that is reported.
      return ''
    }
  }
  function prints(list: string, variables: object): boolean {
    if (chosen && !chosen.has(name)) return false
    return !replaced?.has(name) || render(list, variables).includes(MARK)
  }

  const hasChecks = isRecords && prints('Parameters', { Checks: [MARK] })
  const defaulted = isRecords && replaced?.has(name) ? render('Properties', { DefaultValue: MARK }) : ''
  return {
    // A field takes the place of a parameter, and programs call the constructors that an older copy has made.
    hasFields: prints('Members', { Field: MARK }) && (hasChecks || !isRecords),
    hasNullableFields: !isRecords && prints('Members', { NullableField: MARK }),
    hasChecks,
    hasMembers: prints('Members', { Name: MARK }),
    hasDefaultsOnParameters: new RegExp(`= *${MARK}(?! *;)`).test(defaulted),
  }
}
