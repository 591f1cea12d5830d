import { spawnSync } from 'node:child_process'
import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'

const modules = join(import.meta.dirname, '../../../node_modules')
const compilerOptions = {
  strict: true,
  noEmit: true,
  module: 'nodenext',
  types: [],
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  skipLibCheck: true,
}
const LOAD = `
  for (const name of process.argv.slice(1)) {
    try {
      const { operationSchemas = {}, ...validators } = await import(\`./\${name}/schemas.mjs\`)
      for (const validator of Object.values(validators)) validator.safeParse({})
      for (const build of Object.values(operationSchemas)) build()
    } catch (error) {
      console.log(\`\${name}/schemas.ts: \${error}\`)
    }
  }`
const counts = { properties: 0, unknown: 0, never: 0 }

export const optionsFor = () => ({ split: 'none' })

export function check(folder, outputs) {
  symlinkSync(modules, join(folder, 'node_modules'), 'junction')
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  for (const { name, files } of outputs) {
    const textOf = (module) => files.find(({ path }) => path === `${module}.ts`).content
    writeFileSync(join(folder, name, 'schemas.mjs'), transformSync('schemas.ts', textOf('schemas')).code)
    countVague(textOf('models') + textOf('api'))
  }
  const linesOf = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    const lines = stdout.split('\n').filter((line) => /^\S/.test(line))
    return status === 0 || lines.length ? lines : [stderr.trim() || `exit code ${status}`]
  }
  return [
    ...linesOf(join(modules, 'typescript-native/bin/tsc'), '--pretty', 'false'),
    ...linesOf('--input-type=module', '--eval', LOAD, ...outputs.map(({ name }) => name)),
  ]
}

/** Compiling must not be bought with vagueness. An error's undeclared `body` is not a property of a model. */
function countVague(text) {
  for (const [, type] of text.matchAll(/^ +(?:[\w$]+|'.*?')\??:(.*)$/gm)) {
    counts.properties++
    if (/^ unknown(?:\[\])*(?: \| null)?;/.test(type)) counts.unknown++
    if (type === ' never;') counts.never++
  }
}

export const summary = () =>
  `of ${counts.properties} properties, ${counts.unknown} are unknown or a list of unknown, and ${counts.never} are never`
