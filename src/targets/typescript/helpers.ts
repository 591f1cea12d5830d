import { FORMATS } from '../../model/formats.ts'
import { reachable } from '../../model/graph.ts'
import type { Templates } from '../../render/templates.ts'

/** Each helper of the `schemas` module, in the order of the output, with the helpers that it calls. */
const HELPERS = {
  ObjectOf: [],
  EnumOf: [],
  define: [],
  integer: [],
  multipleOf: [],
  isValidSecond: [],
  dateTime: ['isValidSecond'],
  time: ['isValidSecond'],
  duration: [],
  email: [],
  hostname: [],
  uri: [],
  isObject: [],
  canonical: ['isObject'],
  oneOfValues: ['canonical'],
  nonNull: [],
  lazyObject: [],
  intercept: [],
  after: [],
  run: [],
  parseKey: ['run'],
  ownKeys: ['intercept', 'after', 'isObject', 'parseKey'],
  record: ['ownKeys'],
  patternProperties: ['intercept', 'after', 'isObject', 'parseKey'],
  allOf: ['intercept', 'after', 'isObject', 'run'],
  discriminated: ['intercept', 'isObject'],
  where: ['intercept', 'after'],
  issuesOf: ['run'],
  not: ['where', 'issuesOf'],
  condition: ['where', 'issuesOf'],
  uniqueItems: ['where', 'canonical'],
  contains: ['where', 'issuesOf'],
  minProperties: ['where', 'isObject'],
  maxProperties: ['where', 'isObject'],
  propertyNames: ['where', 'isObject', 'issuesOf'],
  dependentRequired: ['where', 'isObject'],
  dependentSchema: ['where', 'isObject', 'issuesOf'],
  unevaluated: ['issuesOf'],
  unevaluatedItems: ['where', 'unevaluated'],
  unevaluatedProperties: ['where', 'isObject', 'unevaluated'],
} as const

export type Helper = keyof typeof HELPERS

/** The types that helpers declare and the globals that generated code uses. No import may hide one. */
export const HELPER_SCOPE: readonly string[] = [
  ...['ObjectOf', 'EnumOf', 'Parse', 'Check', 'Evaluated'],
  ...['Array', 'BigInt', 'Blob', 'Exclude', 'Infinity', 'JSON', 'Map', 'Math', 'NaN', 'NonNullable'],
  ...['Number', 'Object', 'Partial', 'Pick', 'Promise', 'Record', 'RegExp', 'Set'],
]

export function isTypeHelper(helper: Helper): boolean {
  return helper === 'ObjectOf' || helper === 'EnumOf'
}

/** The code of the helpers that are used, and of those that they call. */
export function renderHelpers(used: ReadonlySet<Helper>, isShared: boolean, templates: Templates): string[] {
  const needed = reachable(used, (helper): readonly Helper[] => HELPERS[helper])
  const formats = Object.fromEntries([...FORMATS].map(([name, pattern]) => [name, String(pattern)]))
  return (Object.keys(HELPERS) as Helper[])
    .filter((helper) => needed.has(helper))
    .map((helper) => {
      const view = { export: isShared && used.has(helper) ? 'export ' : '', formats }
      return templates.render(`helpers/${helper}`, view)
    })
}
