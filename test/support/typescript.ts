import { createRequire } from 'node:module'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'
import { generate } from '../../src/index.ts'
import { typeCheck } from './compiler.ts'
import { project, writeFiles } from './project.ts'

export { RESOLUTIONS, typeCheck } from './compiler.ts'

/** Strips the types of generated files into `folder`, and gives a function that loads one with Node's own loader. */
export function loader(folder, files) {
  const stripped = files.map(({ path, content }) => {
    const { code, errors } = transformSync(path, content)
    if (errors.length) throw new Error(`${path}: ${errors[0].message}\n${errors[0].codeframe}`)
    return [path.replace(/\.ts$/, '.js'), code]
  })
  writeFiles(folder, Object.fromEntries(stripped))
  return (module) => createRequire(import.meta.url)(join(folder, `${module}.js`))
}

/** Generates a description into `out` of a fresh project. `files` are further inputs. */
export async function generated(document, { files = {}, ...options } = {}) {
  const root = project({ 'openapi.json': document, ...files })
  const result = await generate({
    root,
    input: 'openapi.json',
    outDir: 'out',
    split: 'none',
    cache: false,
    ...options,
  })
  let load = null
  return {
    ...result,
    root,
    codes: result.diagnostics.map(({ code }) => code),
    text: (module) => result.files.find(({ path }) => path === `${module}.ts`).content,
    load(module) {
      const own = Object.entries(files).filter(([path]) => path.endsWith('.ts'))
      load ??= loader(join(root, 'js'), [
        ...result.files,
        ...own.map(([path, content]) => ({ path: `../${path}`, content })),
      ])
      return load(module)
    },
    /** The compiler's errors for the output and this program, which stands beside `out`. */
    check(program = 'export {}', compilerOptions = {}) {
      writeFiles(root, { 'program.ts': program })
      return typeCheck(root, compilerOptions)
    },
  }
}

/** A value as a TypeScript literal, on one line. */
export function literalOf(value) {
  return JSON.stringify(value).replaceAll('"__proto__":', '["__proto__"]:')
}

/** Statements that compile only if the type takes each `valid` literal and refuses each `illTyped` one. */
export function typeExpectations(type, { valid = [], illTyped = [] }) {
  return [
    ...valid.map((value) => `{ const value: ${type} = ${literalOf(value)}; void value }`),
    ...illTyped.map(
      (value) => `// @ts-expect-error\n{ const value: ${type} = ${literalOf(value)}; void value }`,
    ),
  ].join('\n')
}

/** Statements that compile only if each validator's output and its model's type are assignable both ways. */
export function agreementProgram(schemasText, folder = './out') {
  const names = [...schemasText.matchAll(/^export const (\S+)Schema:/gm)].map(([, name]) => name)
  const both = (name) => {
    const [model, output] = [`models.${name}`, `z.output<typeof schemas.${name}Schema>`]
    return `void ((a: ${model}, b: ${output}): [${output}, ${model}] => [a, b])`
  }
  if (!names.length) return 'export {}'
  return [
    "import type * as z from 'zod'",
    `import type * as models from '${folder}/models.js'`,
    `import type * as schemas from '${folder}/schemas.js'`,
    ...names.map(both),
  ].join('\n')
}
