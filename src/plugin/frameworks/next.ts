import { fileURLToPath } from 'node:url'
import type { NextConfig } from 'next'
import { formatDiagnostic } from '../../diagnostics/format.ts'
import { fileId } from '../../source/ids.ts'
import { Context } from '../context.ts'
import { plainError, textOf } from '../messages.ts'
import { listOf, type PluginOptions, writesFiles } from '../options.ts'
import { explainStrayErrors, offersOf } from '../stray-import.ts'
import { EXTENSION, STRAY, standInsOf, writeStandIns } from './stand-ins.ts'

type Configure<Result> = (phase: string, context: { defaultConfig: NextConfig }) => Result
type Given = NextConfig | Promise<NextConfig>

/** Takes all that `next.config.ts` may export. Its result is a function, so it goes around other wrappers. */
export type NextWrapper = (config?: Given | Configure<Given>) => Configure<Promise<NextConfig>>

const DEVELOPMENT = 'phase-development-server'
/** Not `next start`, where the description need not be deployed. */
const GENERATING = [DEVELOPMENT, 'phase-production-build', 'phase-analyze', 'phase-test']

/** Next.js reads its configuration several times in one process. */
const started = new Map<string, Promise<Context>>()

/** `loader` is the path of the built `next-loader.ts`. */
export function nextWrapper(options: PluginOptions, loader: string): NextWrapper {
  const project = projectFolder()
  return (given = {}) =>
    async (phase, defaults) => {
      const config = await (typeof given === 'function' ? given(phase, defaults) : given)
      if (!GENERATING.includes(phase)) return config
      const key = JSON.stringify([project, phase, options])
      const starting = started.get(key) ?? start(options, project, phase === DEVELOPMENT)
      started.set(key, starting)
      const context = await starting
      return offersOf(context.entries).length ? withStandIns(config, context, project, loader) : config
    }
}

/** After `next dev apps/web` it is not the working folder, and only the call from `next.config.ts` tells. */
function projectFolder(): string {
  const [, folder] =
    /^ +at (?:async )?(?:[^(/\\]*\()?(.+)[/\\]next\.config\.\w/m.exec(new Error().stack ?? '') ?? []
  return folder?.startsWith('file:') ? fileURLToPath(folder) : (folder ?? process.cwd())
}

async function start(options: PluginOptions, project: string, isWatching: boolean): Promise<Context> {
  // Next.js does not take `./Pet.js` for `Pet.ts`, and a JavaScript project has no `tsconfig.json` to say so.
  const entries = listOf(options).map((each) =>
    writesFiles(each) ? { importExtension: 'none' as const, ...each } : each,
  )
  const context = new Context(entries, project, {})
  // A worker reads the configuration again, after the main process has done the work.
  if (process.env.IS_NEXT_WORKER) return context

  const publish = (withErrors: boolean): void => {
    writeStandIns(context, project)
    for (const each of context.takeDiagnostics()) console.warn(formatDiagnostic(each))
    if (withErrors && context.errors().length) console.error(textOf(context.errors()))
  }
  await context.refresh()
  publish(isWatching)
  if (isWatching) {
    // No hook tells of the server's end, and short-lived processes read the configuration in this phase too.
    await context.watch((updates) => publish(updates.some(({ hasNewState }) => hasNewState)), {
      persistent: false,
    })
  } else {
    await context.close()
    if (context.errors().length) throw plainError(textOf(context.errors()))
  }
  return context
}

function withStandIns(config: NextConfig, context: Context, project: string, loader: string): NextConfig {
  const standIns = standInsOf(context, project)
  const aliases = Object.fromEntries([...standIns].map(([id, path]) => [id, `./${fileId(project, path)}`]))
  return {
    ...config,
    turbopack: {
      ...config.turbopack,
      resolveAlias: { 'virtual:*': `${STRAY}?*`, ...config.turbopack?.resolveAlias, ...aliases },
      rules: { ...config.turbopack?.rules, [`*${EXTENSION}`]: { loaders: [loader], as: '*.js' } },
    },
    webpack(own, build) {
      // webpack takes `virtual:` for a URL scheme, to which no alias applies.
      const redirect = new build.webpack.NormalModuleReplacementPlugin(/^virtual:/, (data) => {
        data.request = standIns.get(data.request) ?? data.request
      })
      own.plugins?.push(redirect, {
        apply: (compiler) => explainStrayErrors(compiler, () => context.entries),
      })
      own.module?.rules?.push({ test: (path) => path.endsWith(EXTENSION), loader })
      return config.webpack ? config.webpack(own, build) : own
    },
  }
}
