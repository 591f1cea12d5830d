import type { Session } from '../../source/reader.ts'
import { searchUpwards } from '../../source/search.ts'
import { textOf } from './tsconfig.ts'

/** What is needed of a `package.json`. */
export interface Manifest {
  type?: unknown
  version?: unknown
}

/** The nearest file with this path, in or above `folder`. One that is no JSON reads as empty. */
export function findManifest(session: Session, folder: string, path = 'package.json'): Manifest | undefined {
  const [id] = searchUpwards(session, folder, [path])
  if (id === undefined) return undefined
  try {
    return Object(JSON.parse(textOf(session, id) ?? ''))
  } catch {
    return {}
  }
}
