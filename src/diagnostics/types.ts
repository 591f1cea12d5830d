import type { Code } from './codes.ts'
import type { Place } from './place.ts'

export type Severity = 'error' | 'warning' | 'note'

/** A line and a column, both from 1. */
export interface Position {
  line: number
  column: number
}

/** A position that is known without looking a node up, such as that of a syntax error. */
export interface FilePosition extends Position {
  file: string
  /** What the code frame is cut from, if `file` is not a document that was read. */
  text?: string
}

/** What a stage reports. The engine finds its line and turns it into a diagnostic. */
export interface Problem {
  code: Code
  message: string
  hint: string
  at: Place | FilePosition
  /** `at` is a place in the file's text, not in what overlays have made of it. */
  isAsWritten?: boolean
}

export type Report = (problem: Problem) => void

export interface Diagnostic {
  /** A stable name for this kind of problem, such as `ref-not-found`. */
  code: string
  severity: Severity
  message: string
  /** What to try. */
  hint: string
  /** A path relative to `root`, or a URL. */
  file: string
  line: number
  column: number
  /** The lines around the problem, with a marker under its column. */
  frame: string
}
