import { didYouMean } from '../../diagnostics/suggest.ts'
import { jsomeNames, type Kind, type Variables } from '../catalog.ts'
import { type Complain, startOf } from './source.ts'

/** What is known at one place of a template. A kind is `undefined` where only rendering can tell. */
export interface Scope {
  root: Variables
  /** What `this`, `..`, `../..` and so on hold. */
  contexts: (Kind | undefined)[]
  /** What `as |name|` has declared. */
  parameters: ReadonlyMap<string, Kind | undefined>
  isDotNet: boolean
  complain: Complain
}

const LOOP: Variables = { index: 'value', key: 'value', first: 'flag', last: 'flag' }

export function isVariables(kind: Kind | undefined): kind is Variables {
  return typeof kind === 'object' && !Array.isArray(kind)
}

/** Handlebars.Net finds a name in any letter case. */
export function spellingOf(typed: string, names: string[], { isDotNet }: Scope): string | undefined {
  if (names.includes(typed)) return typed
  return isDotNet ? names.find((name) => name.toLowerCase() === typed.toLowerCase()) : undefined
}

/** What a path holds. It is respelled as JavaScript needs it, and reported if it leads nowhere. */
export function resolvePath(path: hbs.AST.PathExpression, scope: Scope): Kind | undefined {
  if (scope.isDotNet && path.data && /^value$/i.test(path.parts[0] ?? '')) {
    Object.assign(path, { data: false, parts: path.parts.slice(1), original: 'this' })
  }
  const { parts, data, depth, original } = path
  const refuse = (typed: string, message: string, hint: string): undefined => {
    // Jsome prints nothing for one of its variables in the wrong place, and its templates have to go on working.
    const isMisplaced = scope.isDotNet && !data && spellingOf(typed, jsomeNames(), scope)
    const code = isMisplaced ? 'template-variable-misplaced' : 'template-unknown-variable'
    return void scope.complain(code, startOf(path), message, hint)
  }
  if (!data && depth >= scope.contexts.length) {
    if (scope.contexts.at(-1) === undefined) return undefined
    return refuse(
      parts[0] ?? '',
      `"${original}" goes up too far.`,
      'Only #each and #with add a level. Remove a "../".',
    )
  }

  const isParameter = !data && !/^\.|^this\b/.test(original) && scope.parameters.has(parts[0] ?? '')
  let kind = scope.contexts[depth]
  if (data) kind = { ...LOOP, root: scope.root }
  else if (isParameter) kind = scope.parameters.get(parts[0] as string)
  for (let index = isParameter ? 1 : 0; index < parts.length && kind !== undefined; index++) {
    const typed = parts[index] as string
    if (Array.isArray(kind) && /^\d+$/.test(typed)) {
      kind = kind[0]
      continue
    }
    const members: Variables = isVariables(kind) ? kind : kind === 'flag' ? {} : { length: 'value' }
    const isCount = scope.isDotNet && Array.isArray(kind) && /^count$/i.test(typed)
    const name = isCount ? 'length' : spellingOf(typed, Object.keys(members), scope)
    if (name === undefined) {
      const names = isVariables(kind)
        ? Object.keys(kind).map((each) => (data && !index ? `@${each}` : each))
        : []
      const outer = index === 0 && !data ? outerHint(typed, scope) : undefined
      const listed = names.length ? `The variables here are ${names.join(', ')}.` : 'This value has no parts.'
      const guess = didYouMean(data && !index ? `@${typed}` : typed, names)
      return refuse(typed, `There is no variable "${original}" here.`, outer ?? guess ?? listed)
    }
    parts[index] = name
    kind = members[name]
  }
  return kind
}

function outerHint(typed: string, scope: Scope): string | undefined {
  const depth = scope.contexts.findIndex(
    (kind) => isVariables(kind) && spellingOf(typed, Object.keys(kind), scope),
  )
  return depth === -1 ? undefined : `Did you mean "${'../'.repeat(depth)}${typed}"?`
}
