import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { expect, onTestFailed, onTestFinished, vi } from 'vitest'
import { removeProject, repository, writeFiles } from '../../support/project.ts'

export const HOST = '127.0.0.1'
export const OUR_WARNING = /:\d+:\d+ warning [a-z-]+:/
const installed = join(repository, 'test/system/frameworks')

export const until = (check) => vi.waitFor(check, { timeout: 90_000, interval: 200 })

async function listen(server) {
  await once(server.listen(0, HOST), 'listening')
  return server.address().port
}

/** Starts a program in a process group of its own, so that its children end with it. */
function start(cwd, env, line) {
  const [command, ...args] = line.split(' ')
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const ended = once(child, 'close').then(([status]) => status)
  async function stop() {
    try {
      process.kill(-child.pid, 'SIGKILL')
    } catch {
      // It has ended by itself.
    }
    await ended
  }
  return { ended, stop, output: () => output }
}

async function succeed({ ended, output }) {
  expect(await ended, output()).toBe(0)
  expect(output()).not.toMatch(OUR_WARNING)
  return output()
}

/** Packs the built package, and installs it in a new folder below the frameworks' own packages. */
async function installPackage() {
  if (!existsSync(join(installed, 'node_modules'))) {
    throw new Error('This test needs the frameworks. Run "npm ci --prefix test/system/frameworks".')
  }
  const folder = mkdtempSync(join(installed, 'apps-'))
  // Without its scripts, packing does not build again under the feet of other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
  writeFiles(folder, { 'package.json': { private: true }, 'package/package.json': manifest })
  for (const path of manifest.files)
    cpSync(join(repository, path), join(folder, 'package', path), { recursive: true })
  const npm = (line) => succeed(start(folder, process.env, `npm ${line} --prefix .`))
  await npm('pack ./package')
  // The peers are among the frameworks' packages.
  await npm(
    `install --no-audit --no-fund --prefer-offline --legacy-peer-deps ./${manifest.name}-${manifest.version}.tgz`,
  )
  return folder
}

/** A place for apps that have the packed package, run on Node 24, and call nobody. The caller closes it. */
export async function openWorkspace() {
  const folder = await installPackage()
  // `next dev` asks npm's registry for newer versions, and has no switch for that.
  const registry = createServer((_, response) => response.writeHead(404).end())
  const env = {
    PATH: [folder, installed]
      .map((each) => join(each, 'node_modules/.bin'))
      .concat(process.env.PATH)
      .join(delimiter),
    HOME: folder,
    CI: 'true',
    NO_COLOR: '1',
    DO_NOT_TRACK: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    ASTRO_DISABLE_UPDATE_CHECK: 'true',
    npm_config_update_notifier: 'false',
    npm_config_registry: `http://${HOST}:${await listen(registry)}`,
  }
  return {
    app: (name) => createApp(name, mkdtempSync(join(folder, `${name}-`)), env),
    close() {
      registry.close()
      removeProject(folder)
    },
  }
}

function createApp(name, root, env) {
  for (const part of ['common', name]) {
    cpSync(join(repository, 'test/system/fixtures/frameworks', part), root, { recursive: true })
  }
  const read = (path) => readFileSync(join(root, path), 'utf8')
  const description = read('api/openapi.yaml')

  function launch(line, cwd = root, more = {}) {
    const program = start(cwd, { ...env, ...more }, line)
    onTestFinished(program.stop)
    onTestFailed(() => console.log(`$ ${line}\n${program.output()}`))
    return program
  }

  return {
    root,
    read,
    launch,
    run: (line, cwd) => succeed(launch(line, cwd)),
    setColors: (colors) => writeFiles(root, { 'api/openapi.yaml': description.replace('[red]', colors) }),
    /** Starts a server on a free port, for which `PORT` stands in the command, and waits for its first page. */
    async serve(line) {
      const probe = createServer()
      const PORT = String(await listen(probe))
      await once(probe.close(), 'close')
      const program = launch(line.replace('PORT', PORT), root, { HOST, PORT })
      const url = `http://${HOST}:${PORT}`
      const get = async (path) => (await fetch(url + path)).text()
      await until(async () => expect(await get('/')).toContain('id="server"'))
      return { ...program, url, get }
    },
  }
}
