export interface Progress {
  step: 'reading' | 'parsing' | 'checking' | 'rendering' | 'writing'
  /** How far the step has come, if it has parts. */
  done?: number
  total?: number
}

/** Called often, and in the middle of synchronous work: a timer would not get its turn. */
export type OnProgress = (progress: Progress) => void

export interface BuilderHost {
  /** There will be one run, so nothing is worth keeping in memory. */
  once?: boolean | undefined
  onProgress?: OnProgress | undefined
}
