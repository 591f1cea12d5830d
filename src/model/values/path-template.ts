import type { Operation } from '../api.ts'

export interface PathVariable {
  /** As it stands in the path, with its braces. */
  written: string
  name: string
  /** The segments that its value spans, which grpc-gateway writes as `{name=shelves/*}` or `{name=**}`. */
  pattern?: string
}

export function pathVariables({ path, parameters }: Pick<Operation, 'path' | 'parameters'>): PathVariable[] {
  return (path.match(/\{[^{}]+\}/g) ?? []).map((written) => {
    const whole = written.slice(1, -1)
    const [, name, pattern] = /^([^=]+)=(.+)$/.exec(whole) ?? []
    if (!name || parameters.some((each) => each.in === 'path' && each.name === whole))
      return { written, name: whole }
    return pattern === '*' ? { written, name } : { written, name, pattern }
  })
}
