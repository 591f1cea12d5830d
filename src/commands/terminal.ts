import { harmless } from '../diagnostics/harmless.ts'
import type { Diagnostic } from '../diagnostics/types.ts'
import { asGenerationError } from '../engine/failures.ts'
import type { Progress } from '../engine/progress.ts'
import { program } from './command-line.ts'
import { paragraphs, tally } from './wording.ts'

export interface Stream {
  isTTY?: boolean
  write(text: string): unknown
}

export interface Streams {
  stdout: Stream
  stderr: Stream
  env: Record<string, string | undefined>
}

const steps: Record<Progress['step'], string> = {
  reading: 'Reading the description',
  parsing: 'Parsing it',
  checking: 'Checking it against the OpenAPI schema',
  rendering: 'Rendering',
  writing: 'Writing files',
}

/** In milliseconds. */
const redrawInterval = 80
const clearLine = '\r\x1b[K'

/** Results go to the standard output; diagnostics and progress go to the standard error. */
export class Terminal {
  verbose = false
  readonly #streams: Streams
  #shown: { step: Progress['step']; at: number } | undefined

  constructor(streams: Streams) {
    this.#streams = streams
  }

  /** Text as it is. */
  print(text: string): void {
    this.#write(this.#streams.stdout, text)
  }

  say(line: string, stream: 'stdout' | 'stderr' = 'stdout'): void {
    this.#write(this.#streams[stream], `${line.split('\n').map(harmless).join('\n')}\n`)
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const { stderr, env } = this.#streams
    const colors = this.#isInteractive && !env.NO_COLOR
    const texts = paragraphs(diagnostics, { colors, verbose: this.verbose })
    if (texts.length > 0) this.#write(stderr, `${texts.join('\n\n')}\n\n`)
  }

  /** Reports whatever was thrown. */
  fail(error: unknown): void {
    const { diagnostics, cause } = asGenerationError(error, program)
    this.report(diagnostics)
    if (this.#streams.env.OPENAPI_MODELS_DEBUG && cause instanceof Error) {
      this.say(`${cause.stack}\n`, 'stderr')
    }
    this.say(`Failed with ${tally(diagnostics)}.`, 'stderr')
  }

  /** One line that is drawn over, and that the next output removes. */
  readonly progress = ({ step, done, total }: Progress): void => {
    if (!this.#isInteractive) return
    const at = Date.now()
    if (this.#shown?.step === step && at - this.#shown.at < redrawInterval) return
    this.#streams.stderr.write(`${clearLine}${steps[step]}${total ? ` ${done}/${total}` : ''}…`)
    this.#shown = { step, at }
  }

  clearProgress(): void {
    if (this.#shown) this.#streams.stderr.write(clearLine)
    this.#shown = undefined
  }

  get #isInteractive(): boolean {
    return this.#streams.stderr.isTTY === true && this.#streams.env.TERM !== 'dumb'
  }

  #write(stream: Stream, text: string): void {
    this.clearProgress()
    stream.write(text)
  }
}
