import { plainError } from './plugin/messages.ts'
import { explainStrayImport } from './plugin/stray-import.ts'

/** Gives Turbopack or webpack what a stand-in holds: a module's JavaScript, or the error for the overlay. */
export default function load(this: { resourceQuery: string }, standIn: string): string {
  const { code, error, offers } = JSON.parse(standIn)
  if (offers) {
    const id = `virtual:${this.resourceQuery.slice(1)}`
    throw plainError(explainStrayImport(id, offers) ?? `There is no module "${id}".`)
  }
  if (error) throw plainError(error)
  return code
}
