import { didYouMean } from '../diagnostics/suggest.ts'

const HEADER = /^([\w!#$%&'*+.^`|~-]+):\s*(?=\S)/

/** Also a misspelt one, such as `--heder`, whose value an error would otherwise show. */
const isHeaderFlag = (flag: string): boolean =>
  flag === '-H' || (flag.startsWith('-') && didYouMean(flag, ['--header']) !== undefined)

function masked(header: string): string {
  const name = HEADER.exec(header)?.[1]
  return name ? `${name}: ***` : header && '***'
}

/** The arguments as a message may show them: `--header 'Name: value'` has lost its value. */
export function withoutSecrets(args: readonly string[]): string[] {
  let isSecret = false
  return args.map((arg) => {
    const isFlag = arg.startsWith('-')
    if (!isFlag && !isSecret) return arg
    const [, flag = '', value] = isFlag ? (/^(-H|[^=\s]*)(?:[=\s]?(.+))?/s.exec(arg) ?? []) : [arg, '', arg]
    const isHeader = !isFlag || isHeaderFlag(flag)
    // Without quotes, a header falls into several arguments: `--header Authorization: Bearer 123`.
    isSecret = isHeader && !HEADER.test(value ?? '')
    if (!isHeader || value === undefined) return arg
    return isFlag ? `${flag}=${masked(value)}` : masked(value)
  })
}
