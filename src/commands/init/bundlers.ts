import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { textOf } from './descriptions.ts'

interface Tool {
  /** As in `<name>.config.js`. */
  name: string
  /** The entry of this package that it takes, if that has another name. */
  entry?: string
  dependency?: string
  /** Its configuration file is another tool's, so only the dependency tells them apart. */
  sharesConfig?: boolean
  /** The lines for its configuration, if it has no list of `plugins`. */
  lines?: (parts: Parts) => string[]
}

/** The code that a tool's lines are made of. */
interface Parts {
  /** The entry's name, in quotes. */
  from: string
  imports: string
  exports: string
  options: string
}

const pluginLines = ({ imports, options }: Parts): string[] => [imports, `plugins: [openapi(${options})],`]

/** One that is built on another comes first. */
const tools: Tool[] = [
  {
    name: 'next',
    lines: ({ imports, exports, options }) => [imports, `${exports} openapi(${options})(nextConfig)`],
  },
  { name: 'nuxt', lines: ({ from, options }) => [`modules: [${from}],`, `openapi: ${options},`] },
  {
    name: 'astro',
    entry: 'vite',
    lines: ({ imports, options }) => [imports, `vite: { plugins: [openapi(${options})] },`],
  },
  {
    name: 'vite',
    dependency: '@sveltejs/kit',
    sharesConfig: true,
    lines: ({ imports, options }) => [imports, `plugins: [sveltekit(), openapi(${options})],`],
  },
  { name: 'vite' },
  { name: 'rspack', dependency: '@rspack/core' },
  { name: 'webpack' },
  { name: 'tsdown', entry: 'rolldown' },
  { name: 'rolldown' },
  { name: 'rollup' },
  { name: 'esbuild' },
]
const extensions = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']

/** How to run the generator in this project, as text for the user. */
export function setupFor(root: string, input: string, mapping: string): string {
  const manifest = textOf(root, 'package.json')
  const configOf = ({ name }: Tool): string | undefined =>
    extensions.map((extension) => `${name}.config.${extension}`).find((file) => existsSync(join(root, file)))
  const isListed = ({ name, dependency = name }: Tool): boolean =>
    new RegExp(`"${dependency}"\\s*:`).test(manifest)
  const isConfigured = (tool: Tool): boolean => !!configOf(tool) && (!tool.sharesConfig || isListed(tool))
  const tool = tools.find(isConfigured) ?? tools.find(isListed)
  if (!tool) {
    const command = `unplugin-openapi-models generate ${shellWord(input)} --mapping ${shellWord(mapping)} --out src/api`
    return `No bundler was found. To write the code to a folder, run:\n\n  npx ${command}`
  }

  const config = configOf(tool)
  const from = literal(`unplugin-openapi-models/${tool.entry ?? tool.name}`)
  const isCommonJs = config !== undefined && /\bmodule\.exports\s*=/.test(textOf(root, config))
  const lines = (tool.lines ?? pluginLines)({
    from,
    imports: isCommonJs ? `const openapi = require(${from})` : `import openapi from ${from}`,
    exports: isCommonJs ? 'module.exports =' : 'export default',
    options: `{ input: ${literal(input)}, mapping: ${literal(mapping)} }`,
  })
  return [`Add these lines to ${config ?? `your ${tool.name} configuration`}:`, ...lines].join('\n\n  ')
}

function literal(text: string): string {
  return /^[^'\\\p{Cc}]*$/u.test(text) ? `'${text}'` : JSON.stringify(text)
}

function shellWord(text: string): string {
  return /^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
