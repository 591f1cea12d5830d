import type { Command, Flag } from './command.ts'
import { program } from './command-line.ts'

const input = '<input> is an OpenAPI, Swagger or JSON Schema file, a folder of JSON Schemas, or a URL.'
const exit = 'The exit code is 0 on success, 1 for bad input or outdated output, and 2 for bad usage.'

export function programHelp(commands: ReadonlyMap<string, Command>): string {
  return [
    'Turns an API description into code.',
    `Usage: ${program} [command] <input> [flags]`,
    `${input}\nWithout a command, it generates.`,
    section(
      'Commands',
      [...commands].map(([name, { about }]) => [name, about]),
    ),
    section('Flags', [
      ['-h, --help', `Show this help; "${program} <command> --help" shows that of a command`],
      ['-v, --version', 'Show the version'],
    ]),
    exit,
  ].join('\n\n')
}

export function commandHelp(name: string, { about, flags, examples, operand, findsInput }: Command): string {
  const everyday = Object.entries(flags).filter(([, flag]) => !flag.isJsome)
  const jsomes = Object.entries(flags).filter(([, flag]) => flag.isJsome)
  const uses = examples.map(([args, effect]) => `  # ${effect}\n  ${program} ${name} ${args}`.trimEnd())
  return [
    `${about}.`,
    `Usage: ${program} ${name} ${operand ? `<${operand}> ` : ''}${findsInput ? '[input]' : '<input>'} [flags]`,
    input,
    section('Flags', everyday.flatMap(rowsOf)),
    ...(jsomes.length ? [section("Jsome's flags, for C#, F# and proto", jsomes.flatMap(rowsOf))] : []),
    `Examples:\n${uses.join('\n')}`,
    exit,
  ].join('\n\n')
}

function rowsOf([long, { short, value, about, negated }]: [string, Flag]): string[][] {
  return [
    [`${short ? `-${short},` : '   '} --${long}${value ? ` <${value}>` : ''}`, about],
    ...(negated ? [[`    --no-${long}`, negated]] : []),
  ]
}

function section(title: string, rows: string[][]): string {
  const width = Math.max(...rows.map(([left = '']) => left.length))
  return [`${title}:`, ...rows.map(([left = '', right]) => `  ${left.padEnd(width)}  ${right}`)].join('\n')
}
