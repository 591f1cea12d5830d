import type { Options } from './types.ts'

export type TargetName = NonNullable<Options['target']>

const classes = ['DTO', 'DTORecord', 'Union']
const proto = ['proto', 'proto.enum', 'proto.string_enum']

/** What `--templates` can name without a file: the target that has it, and all that is rendered with it. */
export const bundled = new Map<string, { target: TargetName; names: string[] }>([
  ['DTO', { target: 'csharp', names: classes }],
  ['DTORecord', { target: 'csharp', names: classes }],
  ['Validator', { target: 'csharp', names: ['Validator', 'UnionValidator'] }],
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
