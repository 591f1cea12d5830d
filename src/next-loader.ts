import { plainError } from './plugin/messages.ts'

/** Gives Turbopack or webpack what a stand-in holds: a module's JavaScript, or the error for the overlay. */
export default function load(standIn: string): string {
  const { code, error } = JSON.parse(standIn)
  if (error) throw plainError(error)
  return code
}
