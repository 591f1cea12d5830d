import { readIfThere } from './live/files.ts'
import { plainError } from './plugin/messages.ts'
import { explainStrayImport } from './plugin/stray-import.ts'

interface LoaderContext {
  resourcePath: string
  resourceQuery: string
  /** Turbopack does not set it. */
  webpack?: boolean
}

/** Gives Turbopack or webpack what a stand-in holds: a module's JavaScript, or the error for the overlay. */
export default function load(this: LoaderContext, standIn: string): string {
  const given = JSON.parse(standIn)
  // If the repair is saved while webpack compiles, it can keep its copy of the file, and the error would stay.
  const { code, error, offers } =
    given.error && this.webpack ? JSON.parse(readIfThere(this.resourcePath) || standIn) : given
  if (offers) {
    const id = `virtual:${this.resourceQuery.slice(1)}`
    throw plainError(explainStrayImport(id, offers) ?? `There is no module "${id}".`)
  }
  if (error) throw plainError(error)
  return code
}
