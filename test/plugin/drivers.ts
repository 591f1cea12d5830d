import { join } from 'node:path'

/*
 * Each driver bundles `src/main.js` to `dist/main.cjs` with the real bundler, and no TypeScript loader.
 * `build` resolves to `{ errors, warnings }` as text. `watch` gives the same to `onBuild` for each
 * build, and resolves to a function that stops it.
 */

const pluginOf = async (name, options) => (await import(`../../src/${name}.ts`)).default(options)
const outputOf = (root) => ({ file: join(root, 'dist/main.cjs'), format: 'cjs' })
// On a busy machine, Rolldown would warn that plugins took long.
const checks = { pluginTimings: false }

async function outcomeOf(warnings, action) {
  const errors = await action().then(
    () => '',
    (error) => error.message,
  )
  return { errors, warnings: warnings.join('\n') }
}

function follow(watcher, warnings, onBuild) {
  watcher.on('event', async ({ code, error, result }) => {
    if (code !== 'BUNDLE_END' && code !== 'ERROR') return
    onBuild({ errors: error?.message ?? '', warnings: warnings.splice(0).join('\n') })
    await result?.close()
  })
  return () => watcher.close()
}

function rollupLike(name) {
  // Rollup has no root of its own.
  const rooted = (root, options) => [options].flat().map((each) => ({ root, ...each }))
  const configOf = async (root, options, warnings, extra) => ({
    input: join(root, 'src/main.js'),
    external: ['zod'],
    plugins: [await pluginOf(name, name === 'rollup' ? rooted(root, options) : options)],
    onwarn: ({ message }) => warnings.push(message),
    ...(name === 'rolldown' && { cwd: root, checks }),
    ...extra,
  })
  return {
    build(root, options, extra) {
      const warnings = []
      return outcomeOf(warnings, async () => {
        const bundle = await (await import(name))[name](await configOf(root, options, warnings, extra))
        await bundle.write(outputOf(root))
        await bundle.close()
      })
    },
    async watch(root, options, onBuild, extra) {
      const warnings = []
      const config = { ...(await configOf(root, options, warnings, extra)), output: outputOf(root) }
      return follow((await import(name)).watch(config), warnings, onBuild)
    },
  }
}

async function viteBuild(root, options, warnings, watch) {
  const { build, createLogger } = await import('vite')
  return build({
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('silent'), warn: (message) => warnings.push(message) },
    plugins: [await pluginOf('vite', options)],
    build: {
      watch,
      lib: { entry: 'src/main.js', formats: ['cjs'], fileName: 'main' },
      rolldownOptions: { external: ['zod'], checks },
    },
  })
}

const vite = {
  build(root, options) {
    const warnings = []
    return outcomeOf(warnings, () => viteBuild(root, options, warnings, null))
  },
  async watch(root, options, onBuild) {
    const warnings = []
    return follow(await viteBuild(root, options, warnings, {}), warnings, onBuild)
  },
}

async function esbuildContext(root, options, onBuild) {
  const { context, formatMessagesSync } = await import('esbuild')
  const text = (messages) => formatMessagesSync(messages, { kind: 'error' }).join('\n')
  const report = ({ errors, warnings }) => void onBuild({ errors: text(errors), warnings: text(warnings) })
  return context({
    absWorkingDir: root,
    entryPoints: ['src/main.js'],
    outfile: 'dist/main.cjs',
    bundle: true,
    format: 'cjs',
    external: ['zod'],
    logLevel: 'silent',
    plugins: [await pluginOf('esbuild', options), { name: 'report', setup: (build) => build.onEnd(report) }],
  })
}

const esbuild = {
  async build(root, options) {
    let outcome = null
    try {
      const context = await esbuildContext(root, options, (each) => {
        outcome = each
      })
      await context.rebuild().finally(() => context.dispose())
    } catch (error) {
      outcome ??= { errors: error.message, warnings: '' }
    }
    return outcome
  },
  async watch(root, options, onBuild) {
    const context = await esbuildContext(root, options, onBuild)
    await context.watch()
    return () => context.dispose()
  },
}

function webpackLike(name, from) {
  const compilerOf = async (root, options, extra) =>
    (await import(from)).default({
      context: root,
      mode: 'development',
      devtool: false,
      target: 'node',
      entry: './src/main.js',
      output: { path: join(root, 'dist'), filename: 'main.cjs', library: { type: 'commonjs2' } },
      externals: ['zod'],
      plugins: [await pluginOf(name, options)],
      ...extra,
    })
  const outcomeOf = (error, stats) => {
    if (error) return { errors: error.message, warnings: '' }
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
    const text = (list) => list.map(({ message }) => message).join('\n')
    return { errors: text(errors), warnings: text(warnings) }
  }
  const close = (closable) => new Promise((resolve) => closable.close(resolve))
  return {
    async build(root, options, extra) {
      try {
        const compiler = await compilerOf(root, options, extra)
        const outcome = await new Promise((resolve) => compiler.run((...all) => resolve(outcomeOf(...all))))
        await close(compiler)
        return outcome
      } catch (error) {
        return outcomeOf(error)
      }
    },
    async watch(root, options, onBuild, extra) {
      const compiler = await compilerOf(root, options, extra)
      const watching = compiler.watch({}, (...all) => onBuild(outcomeOf(...all)))
      return () => close(watching).then(() => close(compiler))
    },
  }
}

export const drivers = {
  vite,
  rollup: rollupLike('rollup'),
  rolldown: rollupLike('rolldown'),
  esbuild,
  webpack: webpackLike('webpack', 'webpack'),
  rspack: webpackLike('rspack', '@rspack/core'),
}
