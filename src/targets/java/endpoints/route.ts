import type { Operation } from '../../../model/api.ts'
import { pathVariables } from '../../../model/values/path-template.ts'
import { Namespace } from '../../naming.ts'
import type { Context } from '../context.ts'

/** An operation's path as Spring can match it. */
export interface SpringPath {
  text: string
  /** By its name, the variables that stand for a path parameter. */
  variables: Map<string, string[]>
  /** The parameters whose variables hold only parts of their value. */
  split: Set<string>
}

/** With any other name, such as `book.id`, Spring 6 refuses to start. */
const VARIABLE_NAME = /^[\p{L}_$][\p{L}\p{Nd}_$-]*$/u

/** A variable of Spring's cannot span segments, so `{name=shelves/*}` becomes `shelves/{nameShelves}`. */
export function springPath(operation: Operation, { names, warn }: Context): SpringPath {
  const described = operation.parameters.filter((parameter) => parameter.in === 'path')
  const taken = new Namespace(described.map(({ name }) => name))
  const variables = new Map<string, string[]>()
  const split = new Set<string>()
  let text = operation.path
  for (const { written, name, pattern } of pathVariables(operation)) {
    const parameter = described.find((each) => each.name === name)
    if (!parameter) continue
    const own: string[] = []
    const claim = (before = ''): string => {
      const isKept = !before && !own.length && VARIABLE_NAME.test(name)
      own.push(isKept ? name : taken.claim(names.variable(`${name} ${before}`)))
      return own.at(-1) as string
    }
    const segments = (pattern ?? '*').split('/').map((segment, index, all) => {
      if (segment !== '*' && segment !== '**') return segment
      const takesRest = segment === '**' && index === all.length - 1 && operation.path.endsWith(written)
      return `{${takesRest ? '*' : ''}${claim(all[index - 1]?.replaceAll('*', ''))}}`
    })
    const replacement = segments.join('/')
    text = text.replace(written, () => replacement)
    variables.set(name, own)
    if (pattern === undefined) continue
    split.add(name)
    const message = `Spring has no variable like ${written}, so this part of the path is ${replacement}.`
    const hint =
      'Put the value together in the controller. "{a}" is one segment; "{*a}" is all the rest, with a slash before it.'
    warn('java-limit', message, hint, parameter.at)
  }
  return { text, variables, split }
}
