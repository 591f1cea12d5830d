import { loadCompiler } from './compiler.ts'
import { helpers } from './helpers.ts'

class Unsupported extends Error {}

/**
 * A built-in template as the code of a `Translated` function. Nothing if it needs more than fields, helpers, `if`,
 * `unless` and `each`. Against Handlebars' own `precompile` and runtime, this saves 14% of a cold run on GitHub's
 * description, and 10% on the Petstore.
 */
export function translate(source: string): string | undefined {
  try {
    const parts = loadCompiler()
      .parse(source)
      .body.map((each) => statement(each, 0))
    // Joining gives one flat text, where adding would keep a tree of all its parts alive.
    return `(view0, { text, holds, each, helpers }) => [${parts.join(', ')}].join('')`
  } catch (error) {
    if (error instanceof Unsupported) return undefined
    throw error
  }
}

/** `depth` counts the `each` blocks around it. */
function statement(node: hbs.AST.Statement, depth: number): string {
  if (node.type === 'ContentStatement') return JSON.stringify((node as hbs.AST.ContentStatement).value)
  if (node.type === 'CommentStatement') return "''"
  if (node.type === 'BlockStatement') return block(node as hbs.AST.BlockStatement, depth)
  if (node.type !== 'MustacheStatement') throw new Unsupported()
  const mustache = node as hbs.AST.MustacheStatement
  const isCall = mustache.params.length > 0 || mustache.hash
  return `text(${isCall ? call(mustache, depth) : expression(mustache.path, depth)})`
}

function block({ path, params, hash, program, inverse }: hbs.AST.BlockStatement, depth: number): string {
  const [subject] = params
  if (!subject || params.length > 1 || hash || program?.blockParams) throw new Unsupported()
  const body = (part: hbs.AST.Program | undefined, level: number): string =>
    part?.body.map((each) => statement(each, level)).join(' + ') || "''"
  const value = expression(subject, depth)
  const otherwise = body(inverse, depth)
  if (path.original === 'if') return `(holds(${value}) ? ${body(program, depth)} : ${otherwise})`
  if (path.original === 'unless') return `(holds(${value}) ? ${otherwise} : ${body(program, depth)})`
  if (path.original !== 'each') throw new Unsupported()
  const inner = depth + 1
  return `(each(${value}, (view${inner}, index, list) => ${body(program, inner)}) ?? ${otherwise})`
}

function call(
  { path, params, hash }: hbs.AST.MustacheStatement | hbs.AST.SubExpression,
  depth: number,
): string {
  const name = (path as hbs.AST.PathExpression).original
  if (hash || !Object.hasOwn(helpers, name)) throw new Unsupported()
  return `helpers.${name}(${params.map((param) => expression(param, depth)).join(', ')})`
}

const LOOP_VARIABLES = new Map([
  ['@index', 'index'],
  ['@first', 'index === 0'],
  ['@last', 'index === list.length - 1'],
])

function expression(node: hbs.AST.Expression, depth: number): string {
  if (node.type === 'SubExpression') return call(node as hbs.AST.SubExpression, depth)
  if (node.type === 'NumberLiteral') return String((node as hbs.AST.NumberLiteral).value)
  if (node.type !== 'PathExpression') throw new Unsupported()
  const { data, depth: levelsUp, parts, original } = node as hbs.AST.PathExpression
  const variable = depth > 0 && LOOP_VARIABLES.get(original)
  if (variable) return variable
  if (data || levelsUp > depth || Object.hasOwn(helpers, original)) throw new Unsupported()
  return `view${depth - levelsUp}${parts.map((part) => `?.[${JSON.stringify(part)}]`).join('')}`
}
