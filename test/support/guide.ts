// Does what a guide tells its reader to do, in a folder that has only the example description.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished } from 'vitest'
import { RESOLUTIONS, typeCheck } from './compiler.ts'
import { blocksUnder, fileOf } from './manual.ts'
import { project, repository, writeFiles } from './project.ts'

const EXAMPLE = readFileSync(join(repository, 'docs/guides/openapi.yaml'), 'utf8').replaceAll('\r\n', '\n')
const PLACES = {
  'unplugin-openapi-models': '.',
  typescript: 'node_modules/typescript-native',
  'openapi-fetch': 'test/bench/node_modules/openapi-fetch',
  '@tanstack/react-query': 'test/system/queries/node_modules/@tanstack/react-query',
  react: 'test/system/queries/node_modules/react',
  'react-dom': 'test/system/queries/node_modules/react-dom',
}
/** What `npx <name>` starts, below `node_modules`. */
const PROGRAMS = {
  'unplugin-openapi-models': 'unplugin-openapi-models/dist/cli.js',
  tsc: 'typescript/bin/tsc',
  vitest: 'vitest/vitest.mjs',
}

/** Links the packages that this repository has installed, so a guide gets only those that it names. */
function install(root, names) {
  for (const name of names) {
    const [source, link] = [
      join(repository, PLACES[name] ?? `node_modules/${name}`),
      join(root, 'node_modules', name),
    ]
    if (!existsSync(source)) throw new Error(`${source} is not installed.`)
    mkdirSync(dirname(link), { recursive: true })
    if (!existsSync(link)) symlinkSync(source, link, 'junction')
  }
}

function run(root, line) {
  const [command, first, ...rest] = line.replace(/ +#.*/, '').split(' ')
  if (command === 'npm' && first === 'install') {
    install(
      root,
      rest.filter((word) => !word.startsWith('--')),
    )
    return { status: 0, stdout: '', stderr: '' }
  }
  const script = { node: first, npx: PROGRAMS[first] && `node_modules/${PROGRAMS[first]}` }[command]
  if (!script) throw new Error(`The tests cannot run "${line}".`)
  const env = { ...process.env, NO_COLOR: '1' }
  return spawnSync(process.execPath, [script, ...rest], { cwd: root, env, encoding: 'utf8' })
}

/** A reader of `docs/<page>`, who has followed its opening. */
export function follow(page) {
  const root = project({ 'api/openapi.yaml': EXAMPLE })
  rmSync(join(root, 'node_modules'), { recursive: true })
  const read = (path) => readFileSync(join(root, path), 'utf8')

  /** A command has to succeed without a warning. */
  function succeed(line) {
    const { status, stdout, stderr } = run(root, line)
    expect(status, `${line}\n${stdout}${stderr}`).toBe(0)
    expect(stderr, line).not.toContain('warning')
    return stdout
  }

  /** Saves each block that names a file, runs each `sh` block, and compares each `console` block with what is printed. */
  function section(heading) {
    for (const { language, code } of blocksUnder(page, heading)) {
      const lines = code.trimEnd().split('\n')
      if (language === 'sh') for (const line of lines.filter((each) => !each.startsWith('#'))) succeed(line)
      else if (language === 'console')
        expect(succeed(lines[0].slice(2)).trimEnd().split('\n')).toEqual(lines.slice(1))
      else if (fileOf(code)) writeFiles(root, { [fileOf(code)]: code })
    }
  }

  /** Vite, with the guide's own configuration if it has one. */
  async function vite(server) {
    const started = await createServer({ root, logLevel: 'error', server })
    onTestFinished(() => started.close())
    return started
  }

  let loader = null
  section()
  return {
    root,
    read,
    section,
    vite,
    run: (line) => run(root, line),
    install: (...names) => install(root, names),
    edit: (path, before, after) => writeFiles(root, { [path]: read(path).replace(before, after) }),
    typeErrors: () => typeCheck(root, RESOLUTIONS.bundler),
    async load(path) {
      loader ??= await vite({ middlewareMode: true, ws: false })
      return loader.ssrLoadModule(path.startsWith('virtual:') ? path : `/${path}`)
    },
  }
}
