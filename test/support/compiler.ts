import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join, relative } from 'node:path'
import { afterAll, expect } from 'vitest'
import { linkPackages, makeProject, removeProject, repository, writeFiles } from './project.ts'

const STRICT = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  types: [],
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  skipLibCheck: true,
  skipDefaultLibCheck: true,
}

export const RESOLUTIONS = {
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
  nodenext: { module: 'nodenext', moduleResolution: 'nodenext' },
}

/** The compiler's errors for all TypeScript below `root`, one a line. `typescript` is version 5. */
export function typeCheck(root, { compiler = 'typescript-native', ...options } = {}) {
  writeFiles(root, {
    'tsconfig.json': { compilerOptions: { ...STRICT, ...RESOLUTIONS.nodenext, ...options } },
  })
  return compiler === 'typescript-native' ? askNativeCompiler(root) : runCompiler(compiler, root)
}

/**
 * Gives `expectToCompile(root, program)`, which demands that a project and a program beside it have no errors.
 * Call this at the top of a test file: all its projects are compiled in one run, after its last test.
 * Most of a small run goes into Zod's own types, so this is far cheaper than a `typeCheck` for each.
 * `packages` are those that the programs import beside Zod.
 */
export function sharedCompilation(packages = []) {
  const tests = []
  let shared = ''
  afterAll(() => {
    if (!shared) return
    linkPackages(shared, packages)
    const errors = typeCheck(shared)
    removeProject(shared)
    expect(errors.map((error) => error.replace(/^(\d+)\//, (_, index) => `${tests[index]}: `))).toEqual([])
  })
  return (root, program = 'export {}') => {
    shared ||= makeProject()
    const folder = join(shared, String(tests.length))
    tests.push(expect.getState().currentTestName)
    cpSync(root, folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' })
    writeFiles(folder, { 'program.ts': program })
  }
}

function runCompiler(compiler, root) {
  const tsc = join(repository, 'node_modules', compiler, 'bin/tsc')
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const errors = stdout.split('\n').filter((line) => /error TS\d+/.test(line))
  if (status !== 0 && !errors.length) throw new Error(`tsc failed: ${stdout}${stderr}`)
  return errors
}

function askNativeCompiler(root) {
  const { API, sortAndDeduplicateDiagnostics } = createRequire(import.meta.url)('typescript-native/sync')
  // One compiler process serves a worker and ends with it. A global outlives `vi.resetModules`.
  globalThis.nativeCompiler ??= { server: new API({ cwd: repository }), lastProgram: null }
  const { server, lastProgram } = globalThis.nativeCompiler
  const { fileNames, options, errors } = server.parseConfigFile(join(root, 'tsconfig.json'))
  // While the last program lives, the next takes over what it has parsed: the standard library and Zod.
  const program = server.createProgram(fileNames, options)
  globalThis.nativeCompiler.lastProgram = program
  lastProgram?.dispose()
  const diagnostics = [
    ...errors,
    ...program.getProgramDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...(options.declaration ? program.getDeclarationDiagnostics() : []),
  ]
  return sortAndDeduplicateDiagnostics(diagnostics).map((diagnostic) => lineOf(diagnostic, root))
}

/** As `tsc` prints it: `out/models.ts(3,7): error TS2322: ...`. */
function lineOf({ fileName, startPosition, code, text }, root) {
  if (!fileName) return `error TS${code}: ${text}`
  const file = relative(root, fileName).replaceAll('\\', '/')
  return `${file}(${startPosition.line + 1},${startPosition.character + 1}): error TS${code}: ${text}`
}
