import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Kind } from '../catalog.ts'
import { helpers } from '../helpers.ts'
import { isVariables, resolvePath, type Scope, spellingOf } from './scope.ts'
import { startOf } from './source.ts'

type Path = hbs.AST.PathExpression
type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression

interface Context extends Scope {
  /** The names of the template's inline partials, and where one is asked for. */
  partials: { declared: Set<string>; used: Path[] }
}

/** The helpers that each `{{x}}` and each `{{{x}}}` is passed through. No user can call them: they are unknown here. */
export const PRINTERS = { escaped: '$escaped', plain: '$plain' }

const BLOCKS = ['if', 'unless', 'each', 'with']
/** How many arguments each helper takes. */
const ARITIES = new Map([
  ...BLOCKS.map((name) => [name, 1] as const),
  ...Object.entries(helpers).map(([name, helper]) => [name, helper.length] as const),
  ['lookup', 2],
])

/** Reports every name that a template gets wrong, in any branch, and readies its tree for compiling. */
export function checkTemplate(program: hbs.AST.Program, scope: Scope): void {
  const partials: Context['partials'] = { declared: new Set(['@partial-block']), used: [] }
  checkProgram(program, { ...scope, partials })
  for (const path of partials.used) {
    const name = String(path.original)
    if (partials.declared.has(name)) continue
    const hint =
      didYouMean(name, partials.declared) ??
      `Declare it in this file, with {{#*inline "${name}"}}…{{/inline}}. Other files are not partials.`
    scope.complain('template-unknown-partial', startOf(path), `There is no partial "${name}".`, hint)
  }
}

function checkProgram(program: hbs.AST.Program | undefined, context: Context): void {
  for (const node of program?.body ?? []) {
    if (node.type === 'MustacheStatement') checkMustache(node as hbs.AST.MustacheStatement, context)
    else if (node.type === 'BlockStatement') checkBlock(node as hbs.AST.BlockStatement, context)
    else if (node.type.startsWith('Partial')) checkPartial(node as hbs.AST.PartialBlockStatement, context)
    else if (node.type.startsWith('Decorator')) checkDecorator(node as hbs.AST.DecoratorBlock, context)
  }
}

function checkMustache(node: hbs.AST.MustacheStatement, context: Context): void {
  const isCall = isHelperCall(node, context)
  const { path, params, hash, loc } = node
  const value = isCall ? { type: 'SubExpression', path, params, hash, loc } : path
  const kind = checkExpression(value, context)
  if (isVariables(Array.isArray(kind) ? kind[0] : kind)) {
    const { original } = path as Path
    const hint = isVariables(kind)
      ? `Print one of its variables: ${Object.keys(kind).join(', ')}.`
      : `Go through it with {{#each ${original}}}.`
    context.complain('template-misuse', startOf(path), `"${original}" cannot be printed as it is.`, hint)
  }
  // Jsome's types of proto have no angle brackets, so its templates do not expect `map<…>`.
  const isProtoType = isCall && (value as hbs.AST.SubExpression).path.original === 'proto_type'
  const printer = pathTo(
    node.escaped && !isProtoType && kind !== 'code' ? PRINTERS.escaped : PRINTERS.plain,
    loc,
  )
  Object.assign(node, { path: printer, params: [value], hash: undefined })
}

function checkBlock(node: hbs.AST.BlockStatement, context: Context): void {
  const isCall = isHelperCall(node, context)
  const [subject] = isCall ? checkCall(node, context) : [resolvePath(node.path, context)]
  const helper = isCall ? node.path.original : undefined
  if (helper === 'each' && typeof subject === 'string') {
    const message = `"${(node.params[0] as Path).original}" is not a list.`
    context.complain('template-misuse', startOf(node.params[0] as Path), message, 'Use #if to test it.')
  }

  const item = Array.isArray(subject) ? subject[0] : undefined
  const inner = helper === 'with' || (!helper && !item) ? subject : item
  const keepsContext = helper === 'if' || helper === 'unless' || (!helper && subject === 'flag')
  const [first, second] = node.program?.blockParams ?? []
  const parameters = new Map(context.parameters)
  if (first) parameters.set(first, inner)
  if (second) parameters.set(second, 'value')
  // A section of unknown kind may or may not add a level.
  const outer = !helper && !subject ? [] : context.contexts
  checkProgram(node.program, { ...context, parameters, contexts: keepsContext ? outer : [inner, ...outer] })
  checkProgram(node.inverse, context)
}

function checkPartial(node: hbs.AST.PartialBlockStatement, context: Context): void {
  checkArguments(node, context)
  if (node.params.length > 1) {
    const hint = 'Name the others, as in {{> row this indent=2}}.'
    context.complain('template-misuse', startOf(node), 'A partial takes one argument at most.', hint)
  }
  if (node.name.type === 'SubExpression') checkExpression(node.name, context)
  else if (!node.program) context.partials.used.push(node.name)
  checkProgram(node.program, { ...context, contexts: [undefined] })
}

function checkDecorator(node: hbs.AST.DecoratorBlock, context: Context): void {
  const [name] = node.params as hbs.AST.StringLiteral[]
  if (node.path.original === 'inline' && node.program && name?.type === 'StringLiteral') {
    context.partials.declared.add(name.value)
  } else {
    const hint = 'It is written {{#*inline "name"}}…{{/inline}}.'
    context.complain('template-unknown-helper', startOf(node), 'The only decorator is "inline".', hint)
  }
  checkProgram(node.program, { ...context, contexts: [undefined] })
}

function checkExpression(node: hbs.AST.Expression, context: Context): Kind | undefined {
  if (node.type === 'PathExpression') return resolvePath(node as Path, context)
  if (node.type === 'SubExpression') checkCall(node as hbs.AST.SubExpression, context)
  return undefined
}

function checkArguments(
  { params, hash }: Pick<Call, 'params' | 'hash'>,
  context: Context,
): (Kind | undefined)[] {
  for (const { value } of hash?.pairs ?? []) checkExpression(value, context)
  return params.map((param) => checkExpression(param, context))
}

function isHelperCall(node: Call, context: Context): boolean {
  const typed = String((node.path as Path).original)
  // In the first place of a tag, a literal is a name.
  if (node.path.type !== 'PathExpression') node.path = pathTo(typed, node.path.loc)
  if (node.params.length > 0 || node.hash) return true
  return !context.parameters.has(typed) && spellingOf(typed, [...ARITIES.keys()], context) !== undefined
}

/** Gives the kinds of the arguments. */
function checkCall(node: Call, context: Context): (Kind | undefined)[] {
  const typed = String((node.path as Path).original)
  const names = [...ARITIES.keys()]
  const name = spellingOf(typed, names, context)
  const at = startOf(node.path)
  if (name === undefined) {
    const hint = didYouMean(typed, names) ?? `The helpers are ${names.join(', ')}.`
    context.complain('template-unknown-helper', at, `There is no helper "${typed}".`, hint)
  } else {
    node.path = pathTo(name, node.path.loc)
    const isBlock = BLOCKS.includes(name)
    const isPair = ARITIES.get(name) === 2
    const call = `${name} ${isPair ? 'a b' : 'value'}`
    const hint = `Write ${isBlock ? `{{#${call}}}…{{/${name}}}` : `{{${call}}}`}.`
    if (isBlock !== (node.type === 'BlockStatement')) {
      context.complain('template-misuse', at, `"${name}" ${isBlock ? 'needs a' : 'takes no'} block.`, hint)
    } else if (node.params.length !== ARITIES.get(name)) {
      context.complain(
        'template-misuse',
        at,
        `"${name}" takes ${isPair ? 'two arguments' : 'one argument'}.`,
        hint,
      )
    }
  }
  return checkArguments(node, context)
}

function pathTo(name: string, loc: hbs.AST.SourceLocation): Path {
  return { type: 'PathExpression', data: false, depth: 0, parts: [name], original: name, loc }
}
