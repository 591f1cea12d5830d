import type { Report } from '../diagnostics/types.ts'
import { isFailure } from '../source/failure.ts'
import { hash } from '../source/hash.ts'
import type { Input, Session } from '../source/reader.ts'
import type { LockFile, OutputFile } from '../targets/types.ts'
import type { ResolvedOptions } from './options/resolve.ts'

export function openLock({ lock }: ResolvedOptions, session: Session, report: Report): LockFile {
  if (lock.file === undefined) {
    report({
      code: 'proto-lock-unused',
      message: 'Without an output folder there is no proto lock, so fields are numbered by position.',
      hint: 'Set "outDir" or --out, and commit the lock that appears there.',
      at: { file: session.input, line: 1, column: 1, text: '' },
    })
    return lock
  }
  const file = session.file(lock.file)
  if (!isFailure(file)) return { ...lock, bytes: file.content.bytes }
  if (file.code !== 'file-not-found') report({ ...file, at: { file: lock.file, line: 1, column: 1 } })
  return lock
}

/** A run with the lock that it has made gives the same again, and that is the lock which the next run will find. */
export function withNewLock(inputs: Input[], files: OutputFile[], { lock }: ResolvedOptions): Input[] {
  return inputs.map((input) => {
    const made = input.id === lock.file && files.findLast(({ path }) => path === lock.path)
    return made ? { ...input, hash: hash(Buffer.from(made.content)) } : input
  })
}
