import type { FilePosition, Problem } from '../diagnostics/types.ts'

/** Where one entry's files go. Entries of different names or targets can share a folder. */
export interface Destination {
  /** What the paths in diagnostics are relative to. */
  root: string
  outDir: string
  name: string
  target: string
  /** What the manifest calls the description that the files come from. */
  description?: string | undefined
  /** Files that are no longer generated stay, and stay listed. */
  keepsObsolete?: boolean
}

export interface EncodedFile {
  /** Relative to `outDir`, with forward slashes. */
  path: string
  bytes: Buffer
}

/** A way in which the disk differed from the output. */
export interface Change {
  /** Relative to `outDir`. */
  path: string
  kind: 'missing' | 'changed' | 'obsolete'
  isManifest?: boolean
}

export interface OutputProblem extends Problem {
  at: FilePosition
}

export interface Outcome {
  changes: Change[]
  problems: OutputProblem[]
}
