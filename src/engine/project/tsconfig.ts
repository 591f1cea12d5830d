import { dirname, join, resolve } from 'node:path'
import type { TsConfigJson, TsConfigJsonResolved } from 'get-tsconfig'
import { isFolder } from '../../source/disk.ts'
import { isFailure } from '../../source/failure.ts'
import { fileId } from '../../source/ids.ts'
import type { Session } from '../../source/reader.ts'
import { searchUpwards } from '../../source/search.ts'

/** One way in which the project is compiled: a tsconfig file with all that it extends. */
export interface Compilation {
  id: string
  options: TsConfigJson.CompilerOptions
  /** The absolute paths and patterns under `files` and `include`. */
  listed: string[]
  includes(path: string): boolean
}

/** Settings that nothing refers to, but that a build script commonly passes to `tsc`. */
const BUILD_SETTINGS = ['build', 'lib', 'esm', 'cjs'].map((name) => `tsconfig.${name}.json`)

/** The id of the nearest `tsconfig.json` in or above `folder`, within the package. */
export function findTsconfig(session: Session, folder: string): string | undefined {
  const [nearest] = searchUpwards(session, folder, ['tsconfig.json', 'package.json'])
  return nearest?.endsWith('tsconfig.json') ? nearest : undefined
}

/** The ids of the build settings beside a `tsconfig.json`. */
export function findBuildSettings(session: Session, tsconfig: string): string[] {
  const ids = BUILD_SETTINGS.map((name) => fileId(session.root, join(dirname(tsconfig), name)))
  return ids.filter((id) => textOf(session, id) !== undefined)
}

/** These files and those that they refer to, or `undefined` if any is unreadable. All become inputs of the run. */
export async function readCompilations(session: Session, ids: string[]): Promise<Compilation[] | undefined> {
  const { createFilesMatcher, parseTsconfig } = await import('get-tsconfig')
  const disk = new RecordedDisk(session)
  const paths = new Set(ids.map((id) => resolve(session.root, id)))
  const compilations: Compilation[] = []
  try {
    for (const path of paths) {
      const config = parseTsconfig(path, disk)
      const near = (other: string): string => resolve(dirname(path), other)
      for (const { path: other } of config.references ?? []) {
        paths.add(near(other.endsWith('.json') ? other : join(other, 'tsconfig.json')))
      }
      if (compilesNothing(config)) continue
      // Unless it is told whether case matters, the library writes a file to find out.
      const match = createFilesMatcher({ path, config }, false)
      compilations.push({
        id: fileId(session.root, path),
        options: config.compilerOptions ?? {},
        listed: [...(config.files ?? []), ...(config.include ?? [])].map(near),
        includes: (file) => match(file) !== undefined,
      })
    }
  } catch {
    return undefined
  }
  return compilations
}

/** The text of a file, which becomes an input of the run. */
export function textOf(session: Session, path: string): string | undefined {
  const file = session.file(fileId(session.root, path))
  return isFailure(file) ? undefined : new TextDecoder().decode(file.content.bytes)
}

/** Such as `{ "files": [], "references": […] }`. */
function compilesNothing({ files, include }: TsConfigJsonResolved): boolean {
  return (files ?? include) !== undefined && !files?.length && !include?.length
}

/**
 * get-tsconfig asks its cache before each use of the disk, with a key such as `existsSync:/app/base.json:`. That is
 * the only way to learn where it looks. The keys are not documented, so the library is bundled, and a test checks them.
 */
class RecordedDisk extends Map<string, string> {
  readonly #session: Session

  constructor(session: Session) {
    super()
    this.#session = session
  }

  override get(key: string): string | undefined {
    const [, call, path] = /^(existsSync|readFileSync):(.*?)(?::utf8|:)?$/s.exec(key) ?? []
    const text = path && textOf(this.#session, isFolder(path) ? join(path, 'package.json') : path)
    return call === 'readFileSync' ? text : super.get(key)
  }
}
