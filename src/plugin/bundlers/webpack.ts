import { createHash } from 'node:crypto'
import { dirname } from 'node:path'
import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin'
import type { Compilation, Compiler, LoaderContext, NormalModule, ResolveData } from 'webpack'
import { formatDiagnostic } from '../../diagnostics/format.ts'
import type { Diagnostic } from '../../diagnostics/types.ts'
import { Context, needsBuild } from '../context.ts'
import { PLUGIN_NAME, plainError } from '../messages.ts'
import { compileGenerated, resolveFromGenerated, resolveGenerated } from '../on-disk.ts'
import { type PluginOptions, writesFiles } from '../options.ts'
import { explainStrayErrors } from '../stray-import.ts'

/** webpack takes `virtual:` for a URL scheme, and asks no resolver about it. */
const DISGUISE = 'openapi-models~'
const disguised = new RegExp(`^${DISGUISE}`)
/** The build has failed already. CommonJS has any export, so no second error buries the first. */
const FAILED = 'module.exports = {}; throw new Error("The API description has errors.")'

/** The first with the hook `needBuild`. */
const OLDEST_WEBPACK = '5.49'

/** webpack and Rspack, which has the same hooks. unplugin calls this once for each compiler. */
export function webpackPlugins(options: PluginOptions, meta: UnpluginContextMeta): UnpluginOptions[] {
  const isWebpack = meta.framework === 'webpack'
  const { compiler } = (isWebpack ? meta.webpack : (meta as { rspack?: unknown }).rspack) as {
    compiler: Compiler
  }
  if (isWebpack) checkVersion(compiler)
  const create = (build: object): Context => new Context(options, compiler.context, build)
  let context = create(compiler)

  const codeOf = (id: string): string => {
    const owner = context.ownerOf(id)
    return owner?.errors.length && !owner.modules.has(id) ? FAILED : context.load(id)
  }
  const hashOf = (id: string): string =>
    createHash('sha256')
      .update(context.ownerOf(id)?.modules.get(id) ?? '')
      .digest('base64')

  compiler.hooks.run.tapPromise(PLUGIN_NAME, () => context.refresh())
  let isWatching = false
  let announced = new Set<string>()
  compiler.hooks.watchRun.tapPromise(PLUGIN_NAME, async () => {
    await context.refresh()
    const files = context.generatedPaths()
    const newFiles = files.filter((path) => !announced.has(path))
    announced = new Set(files)
    if (isWatching) return announce(compiler, newFiles)
    isWatching = true
    await context.watch((updates) => updates.some(needsBuild) && compiler.watching?.invalidate())
  })
  // A compiler may run or watch again afterwards.
  compiler.hooks.watchClose.tap(PLUGIN_NAME, () => {
    void context.close()
    context = create({})
    isWatching = false
  })
  compiler.hooks.shutdown.tapPromise(PLUGIN_NAME, () => context.close())

  // A compilation that an edit overtakes is dropped with its warnings, and is never done.
  let unseen: Diagnostic[] = []
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    unseen.push(...context.takeDiagnostics())
    report([...unseen, ...context.errors()], compilation)
  })
  explainStrayErrors(compiler, () => context.entries)
  compiler.hooks.done.tap(PLUGIN_NAME, () => {
    unseen = []
  })
  compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation, { normalModuleFactory }) => {
    normalModuleFactory.hooks.beforeResolve.tap(PLUGIN_NAME, (data) => redirect(context, data))
    if (!isWebpack) return
    // No file tells webpack's caches that a virtual module is stale, so its text does.
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation)
    needBuild.tap(PLUGIN_NAME, (module: NormalModule) => {
      const built = module.buildInfo?.[PLUGIN_NAME] as { id: string; hash: string } | undefined
      return (built && built.hash !== hashOf(built.id)) as boolean
    })
  })

  const virtual: UnpluginOptions = {
    name: PLUGIN_NAME,
    resolveId: { filter: { id: disguised }, handler: (id) => id },
    load: {
      filter: { id: disguised },
      async handler(request) {
        const id = request.replace(DISGUISE, 'virtual:')
        if (!context.ownerOf(id)) return undefined
        await context.settled()
        const native = this.getNativeBuildContext?.()
        const { loaderContext } = native as { loaderContext: LoaderContext<unknown> }
        const info = isWebpack ? loaderContext._module?.buildInfo : undefined
        if (info) info[PLUGIN_NAME] = { id, hash: hashOf(id) }
        else loaderContext.cacheable(false)
        return codeOf(id)
      },
    },
  }
  const onDisk: UnpluginOptions = {
    name: `${PLUGIN_NAME}:files`,
    enforce: 'post',
    transformInclude: (path) => context.generated(path) !== undefined,
    transform: (code, path) => compileGenerated(context, path, code),
  }
  return writesFiles(options) ? [virtual, onDisk] : [virtual]
}

function checkVersion(compiler: Compiler): void {
  // Before 5.1, a compiler does not say its version.
  const version = compiler.webpack?.version
  if (version && version.localeCompare(OLDEST_WEBPACK, 'en', { numeric: true }) >= 0) return
  throw plainError(
    `${PLUGIN_NAME} needs webpack ${OLDEST_WEBPACK} or later${version ? `, not ${version}` : ''}. Run "npm install --save-dev webpack@5", or write the files with the command line.`,
  )
}

/** The bundler's watcher can miss a folder that appears, and an import that failed for want of it would stay failed. */
function announce(compiler: Compiler, newFiles: string[]): void {
  if (newFiles.length === 0) return
  const paths = new Set<string>()
  for (const file of newFiles) {
    const stem = file.replace(/\.ts$/, '')
    paths.add(file).add(`${stem}.js`)
    for (let path = stem; !paths.has(path); path = dirname(path)) paths.add(path)
  }
  compiler.inputFileSystem?.purge?.(paths)
  compiler.modifiedFiles = new Set([...(compiler.modifiedFiles ?? []), ...paths])
}

function redirect(context: Context, data: ResolveData): void {
  const { request } = data
  const issuer = data.contextInfo.issuer ?? ''
  const [, name] = issuer.split(DISGUISE)
  const importer = name && context.ownerOf(`virtual:${decodeURIComponent(name)}`)
  if (importer) data.context = importer.engine.options.root

  if (context.ownerOf(request)) data.request = request.replace('virtual:', DISGUISE)
  else if (importer || context.generated(issuer) !== undefined) {
    data.request = resolveFromGenerated(request, data.context) ?? request
  } else data.request = resolveGenerated(context, request, data.context) ?? request
}

function report(diagnostics: Diagnostic[], compilation: Compilation): void {
  for (const each of diagnostics) {
    const text = formatDiagnostic(each)
    if (each.severity === 'note') compilation.getLogger(PLUGIN_NAME).info(text)
    else compilation[each.severity === 'error' ? 'errors' : 'warnings'].push(plainError(text))
  }
}
