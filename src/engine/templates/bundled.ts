import type { Options } from '../types.ts'

export type TargetName = NonNullable<Options['target']>

const classes = ['DTO', 'DTORecord', 'Union']
const validators = ['Validator', 'UnionValidator']
const proto = ['proto', 'proto.enum', 'proto.string_enum']

/** What `--templates` can name without a file: the target that has it, and all that is rendered with it. */
export const bundled = new Map<string, { target: TargetName; names: string[] }>([
  ...classes.map((name) => [name, { target: 'csharp' as const, names: classes }] as const),
  ...validators.map((name) => [name, { target: 'csharp' as const, names: validators }] as const),
  ['Enum', { target: 'csharp', names: ['Enum'] }],
  ['Constants', { target: 'csharp', names: ['Constants'] }],
  ...proto.map((name) => [name, { target: 'proto' as const, names: proto }] as const),
  ['FSharp', { target: 'fsharp', names: ['FSharp'] }],
  ['FSharpModule', { target: 'fsharp', names: ['FSharpModule'] }],
  ['TypeScript', { target: 'typescript', names: [] }],
])

export function templateName(file: string): string {
  return file.replace(/^.*[\\/]|\.hbs$/gi, '')
}
