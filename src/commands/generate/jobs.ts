import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Built, type Checked, createEngine, type Engine, type Host } from '../../engine/engine.ts'
import type { Options } from '../../engine/types.ts'
import type { Declarations } from '../../live/declarations.ts'
import { isSameText } from '../../output/content.ts'
import { fileId } from '../../source/ids.ts'
import { count } from '../wording.ts'

/** One thing that `generate` keeps up to date. Its paths are relative to the root. */
export interface Job {
  engine: Engine
  write(): Promise<Built>
  check(): Promise<Checked>
  /** What has been made, such as "3 files in src/api". */
  describe(files: number): string
}

export function jobsOf(options: Options, host: Host): Job[] {
  const shared = new Map()
  const jobs: Job[] = []
  if (options.outDir) jobs.push(folderJob(createEngine(options, { ...host, shared })))
  if (options.dts) jobs.push(declarationsJob(createEngine(options, { ...host, shared, virtual: true })))
  return jobs
}

function folderJob(engine: Engine): Job {
  const { root, outDir = root } = engine.options
  return {
    engine,
    write: engine.write,
    async check() {
      const result = await engine.check()
      const changes = result.changes.map((each) => ({ ...each, path: fileId(root, join(outDir, each.path)) }))
      return { ...result, changes }
    },
    describe: (files) => `${count(files, 'file')} in ${fileId(root, outDir)}`,
  }
}

function declarationsJob(engine: Engine): Job {
  const { root } = engine.options
  const dts = engine.options.dts as string
  const path = fileId(root, dts)
  const load = () => import('../../live/declarations.ts')
  let declarations: Declarations | undefined
  async function declarationsOf({ output }: Built): Promise<Buffer> {
    declarations ??= new (await load()).Declarations(engine.options)
    return declarations.bytesOf(output.texts())
  }
  return {
    engine,
    async write() {
      const result = await engine.write()
      const isWritten = await (await load()).writeDeclarations(dts, await declarationsOf(result), root)
      return { ...result, stats: { ...result.stats, written: isWritten ? 1 : 0 } }
    },
    async check() {
      const result = await engine.check()
      const [present, wanted] = [textOf(dts), await declarationsOf(result)]
      if (present !== undefined && isSameText(present, wanted)) return result
      return { ...result, changes: [{ path, kind: present === undefined ? 'missing' : 'changed' }] }
    },
    describe: () => path,
  }
}

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    return undefined
  }
}
