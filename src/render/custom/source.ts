import type { Code } from '../../diagnostics/codes.ts'
import type { FilePosition, Position, Problem } from '../../diagnostics/types.ts'

/** A user's template, decoded, with plain line breaks. */
export interface TemplateSource {
  /** Its path from the root. */
  file: string
  text: string
}

export interface TemplateProblem extends Problem {
  at: FilePosition
}

export type Complain = (code: Code, at: Position, message: string, hint: string) => void

/** Ends a run in which a template could not be rendered. */
export class TemplateFailure extends Error {
  readonly problem: TemplateProblem

  constructor(problem: TemplateProblem) {
    super(problem.message)
    this.problem = problem
  }
}

/** Handlebars counts columns from 0. */
export function startOf({ loc }: { loc: hbs.AST.SourceLocation }): Position {
  return { line: loc.start.line, column: loc.start.column + 1 }
}
