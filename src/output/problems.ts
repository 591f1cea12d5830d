import { join } from 'node:path'
import { fileId } from '../source/ids.ts'
import { isManifestName, manifestName } from './manifest.ts'
import { type Found, fold } from './tree.ts'
import type { Change, Destination, EncodedFile, OutputProblem } from './types.ts'

function placeOf({ root, outDir }: Destination, path: string, text = '', line = 1): OutputProblem['at'] {
  return { file: fileId(root, join(outDir, path)), line, column: 1, text }
}

export function clash(destination: Destination, found: Found, bytes?: Buffer): OutputProblem {
  const at = placeOf(destination, found.path, bytes?.toString('utf8', 0, 1000))
  const what = { file: 'A file that this tool did not write', folder: 'A folder', other: 'A link' }[
    found.kind
  ]
  return {
    code: 'output-clash',
    message: `${what} stands at "${at.file}", where a generated ${found.blocks ? 'folder' : 'file'} belongs.`,
    hint: 'Move or delete it, or choose another outDir.',
    at,
  }
}

export function rivalry(destination: Destination, path: string, manifest: string): OutputProblem {
  const at = placeOf(destination, path)
  return {
    code: 'output-clash',
    message: `"${at.file}" belongs to another entry that writes to the same folder.`,
    hint: `Give each entry its own outDir. If the other is gone or renamed, delete "${placeOf(destination, manifest).file}".`,
    at,
  }
}

export function newerManifest(destination: Destination, name: string, text: string): OutputProblem {
  return {
    code: 'manifest-unsupported',
    message: 'A newer version of unplugin-openapi-models wrote this list of generated files.',
    hint: 'Upgrade the package, or delete the list and the files that it names.',
    at: placeOf(destination, name, text),
  }
}

export function damagedManifest(
  destination: Destination,
  name: string,
  text: string,
  line: number,
): OutputProblem {
  return {
    code: 'manifest-repaired',
    message: 'This list of generated files is damaged or has a merge conflict. Generating writes it anew.',
    hint: 'Commit the new list. A generated file that it had lost and that is no longer needed is yours to delete.',
    at: placeOf(destination, name, text, line),
  }
}

const keptBecause = {
  doubtful: {
    code: 'obsolete-file-kept',
    reason: 'it has no header and is not as this tool wrote it',
    hint: 'Delete it, unless it is now your own.',
  },
  unlisted: {
    code: 'obsolete-file-kept',
    reason: 'no manifest lists it',
    hint: 'Delete it, unless it is your own copy or another entry generates it. Commit the manifest with the output.',
  },
  wanted: {
    code: 'obsolete-file-listed',
    reason: '"clear-target-dir" is off',
    hint: 'Delete it when nothing needs it any more.',
  },
} as const

export function keptFile(
  destination: Destination,
  path: string,
  why: keyof typeof keptBecause,
): OutputProblem {
  const { code, reason, hint } = keptBecause[why]
  const at = placeOf(destination, path)
  return { code, message: `"${at.file}" is no longer generated. It is kept, because ${reason}.`, hint, at }
}

/** A description that has only moved changes no file, and gets no warning. */
export function takeover(
  destination: Destination,
  text: string,
  former: string,
  changes: Change[],
): OutputProblem[] {
  const pathsOf = (kind: Change['kind']): string[] =>
    changes.filter((each) => each.kind === kind && !each.isManifest).map(({ path }) => path)
  const removed = pathsOf('obsolete')
  const [verb, paths] = removed.length ? ['removes', removed] : ['overwrites', pathsOf('changed')]
  if (paths.length === 0) return []
  const line = text.split('\n').findIndex((each) => each.trimEnd().endsWith(`: ${former}`)) + 1
  const others = paths.length > 1 ? ` and ${paths.length - 1} more` : ''
  const files = `"${placeOf(destination, paths[0] ?? '.').file}"${others}`
  const message = `Generating from "${destination.description}" ${verb} what "${former}" generated here: ${files}.`
  const hint = 'Give each description its own outDir. If one has replaced the other, there is nothing to do.'
  const at = placeOf(destination, manifestName(destination), text, line)
  return [{ code: 'output-taken-over', message, hint, at }]
}

export function lostLock(destination: Destination, path: string): OutputProblem {
  return {
    code: 'proto-lock-missing',
    message: 'The proto lock was missing, so the fields of existing proto files may get other numbers.',
    hint: 'Restore the lock from version control and generate again. If none was released, commit the new one.',
    at: placeOf(destination, path),
  }
}

const reasons: Record<string, [reason: string, hint: string]> = {
  EACCES: ['permission is denied', 'Check its permissions, and those of its folder.'],
  EPERM: ['permission is denied', 'Check its permissions, and that no other program has it open.'],
  EROFS: ['the disk is read-only', 'Choose another outDir.'],
  ENOSPC: ['the disk is full', 'Make room, and generate again.'],
  ENOTDIR: ['a file stands in the place of a folder', 'Move that file, or choose another outDir.'],
  ENAMETOOLONG: ['its path is too long', 'Choose a shorter name or a shorter outDir.'],
}

/** Explains a refusal of the operating system. Any other exception is thrown again. */
export function unwritable(root: string, path: string, error: unknown): OutputProblem {
  const { code = '', syscall } = error as NodeJS.ErrnoException
  if (!syscall) throw error
  const [reason, hint] = reasons[code] ?? [
    `the system answers ${code}`,
    'Check the path, and generate again.',
  ]
  const file = fileId(root, path)
  const at = { file, line: 1, column: 1 }
  return { code: 'output-unwritable', message: `"${file}" cannot be written: ${reason}.`, hint, at }
}

/** An empty, `.` or `..` segment, or what would mean more than a name to Windows or to the manifest. */
const unsafe = /(?:^|\/)\.{0,2}(?:\/|$)|[\\:\p{Cc}]/u

/** Targets choose safe and distinct names. This is the last line of defence. */
export function invalidPaths(destination: Destination, files: readonly EncodedFile[]): OutputProblem[] {
  const seen = new Set<string>()
  return files.flatMap(({ path }): OutputProblem[] => {
    const folded = fold(path)
    const isTaken = seen.has(folded) || isManifestName(folded)
    seen.add(folded)
    if (!isTaken && !unsafe.test(path)) return []
    const fault = isTaken ? 'is that of another file too' : 'is not a plain path inside outDir'
    const message = `The generated path "${path}" ${fault}.`
    const hint = 'Rename what the file is named after.'
    return [{ code: 'output-path-invalid', message, hint, at: placeOf(destination, '.') }]
  })
}
