import { randomUUID } from 'node:crypto'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { targetOf } from '../live/snapshot.ts'

const RETRY = 500

/** A file for a bundler to watch. Rollup, Rolldown and esbuild give a plugin no other way to ask for a build. */
export class Trigger {
  static readonly NAME = 'openapi-models.trigger'
  readonly path: string = join(targetOf(tmpdir()), `openapi-models-${randomUUID()}`, Trigger.NAME)
  #count = 0
  #retry: NodeJS.Timeout | undefined

  touch(): void {
    mkdirSync(dirname(this.path), { recursive: true })
    writeFileSync(this.path, String(this.#count++))
  }

  /** Keeps asking until `release`, since a bundler is deaf between loading a file and watching it. */
  insist(): void {
    this.#retry ??= setInterval(() => this.touch(), RETRY).unref()
  }

  release(): void {
    clearInterval(this.#retry)
    this.#retry = undefined
  }

  remove(): void {
    this.release()
    rmSync(dirname(this.path), { recursive: true, force: true })
  }
}
