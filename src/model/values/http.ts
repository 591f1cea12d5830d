import type { Operation } from '../api.ts'

/** The method as it is sent: `GET`, or a key of `additionalOperations` with its own capitals. */
export function sentMethod({ method, writtenMethod }: Operation): string {
  return writtenMethod ?? method.toUpperCase()
}

/** Whether HTTP allows this name for a method or a header. `fetch` and `Headers` throw for any other. */
export function isToken(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name)
}
