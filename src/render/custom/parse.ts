import type { Position } from '../../diagnostics/types.ts'
import { loadCompiler } from '../compiler.ts'
import type { Complain } from './source.ts'

interface Lexer {
  yylloc: { first_line: number; first_column: number }
  setInput(text: string): void
  lex(): number | string
}

interface Token extends Position {
  name: string
}

const BRACES = 'Look for a missing or a stray brace. A literal "{{" is written "\\{{".'

/** The syntax tree, with its white space as it was written. Nothing if there is an error. */
export function parseTemplate(body: string, complain: Complain): hbs.AST.Program | undefined {
  try {
    return loadCompiler().parseWithoutProcessing(body)
  } catch (error) {
    complain('template-syntax', ...explain(error as Error & { lineNumber?: number; column?: number }, body))
    return undefined
  }
}

function explain(
  { message, lineNumber, column = 0 }: Error & { lineNumber?: number; column?: number },
  body: string,
): [Position, string, string] {
  const [, opened, closed] = /^(.*) doesn't match (.*) - \d+:\d+$/.exec(message) ?? []
  if (lineNumber !== undefined) {
    const at = { line: lineNumber, column: column + 1 }
    if (!opened) return [at, `${message.replace(/ - \d+:\d+$/, '')}.`, 'Write a path such as "../name".']
    return [at, `The block "${opened}" is closed by "{{/${closed}}}".`, `Close it with "{{/${opened}}}".`]
  }

  // The parser's own errors have no column, and name the line of the token before the wrong one.
  const stop = positionOf(parserOf().lexer)
  const [, got] = /got '(\w+)'$/.exec(message) ?? []
  const tokens = tokensOf(body)
  if (got === 'EOF' && message.includes("'OPEN_ENDBLOCK'")) {
    return [
      unclosedBlock(tokens) ?? stop,
      'This block is never closed.',
      'End it, as in "{{/if}}" or "{{/each}}".',
    ]
  }
  const isBefore = ({ line, column }: Position): boolean =>
    line < stop.line || (line === stop.line && column <= stop.column)
  const before = tokens.filter(isBefore)
  const start = (): Position => before.findLast(({ name }) => name.startsWith('OPEN')) ?? stop
  if (!got) {
    const text = body
      .split('\n')
      .slice(stop.line - 1)
      .join('\n')
    const isComment = text.includes('{{!')
    return [stop, isComment ? 'A comment is never closed.' : 'This is not valid Handlebars.', BRACES]
  }
  if (got === 'OPEN_ENDBLOCK' || got.includes('INVERSE')) {
    return [stop, 'This tag belongs to no open block.', 'Remove it, or open a block before it.']
  }
  if (got === 'CLOSE_UNESCAPED' || got === 'CLOSE_RAW_BLOCK') {
    return [
      start(),
      'This tag ends with more braces than it starts with.',
      'For a literal "}" after a tag, write "{{name~}} }".',
    ]
  }
  return [start(), 'This tag is not closed, or holds something that a tag cannot.', BRACES]
}

function parserOf(): { lexer: Lexer; terminals_: Record<number | string, string> } {
  return (loadCompiler() as unknown as { Parser: ReturnType<typeof parserOf> }).Parser
}

function positionOf({ yylloc }: Lexer): Position {
  return { line: yylloc.first_line, column: yylloc.first_column + 1 }
}

/** As many as can be read. */
function tokensOf(body: string): Token[] {
  const { lexer, terminals_: names } = parserOf()
  const tokens: Token[] = []
  lexer.setInput(body)
  try {
    for (let name = names[lexer.lex()]; name && name !== 'EOF'; name = names[lexer.lex()]) {
      tokens.push({ name, ...positionOf(lexer) })
    }
  } catch {}
  return tokens
}

function unclosedBlock(tokens: Token[]): Position | undefined {
  const open: Token[] = []
  for (const token of tokens) {
    if (/^OPEN_(?:BLOCK|INVERSE|PARTIAL_BLOCK)$/.test(token.name)) open.push(token)
    else if (token.name === 'OPEN_ENDBLOCK') open.pop()
  }
  return open.at(-1)
}
