// How long an editor waits for its first completion, asked of TypeScript's own server.
import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { asOneFile, installed, textOf, withProject } from './inputs.mjs'
import { environment, inTurn, time } from './measure.mjs'
import { ours, outputOf } from './tools.mjs'

/** The files that a project includes beside `main.ts`, and where that finds its call and its model. */
const projects = {
  "the plugin's declarations": [['openapi.d.ts'], 'virtual:openapi/client', 'virtual:openapi/models'],
  'files in `outDir`': [['ours'], './ours/client', './ours/models'],
  "hey-api's files": [['hey'], './hey/sdk.gen', './hey/types.gen'],
}

/** From the start of the server until it has listed the properties of a repository. */
async function timeCompletion(root, [included, client, models]) {
  const compilerOptions = { strict: true, skipLibCheck: true, target: 'es2022', module: 'preserve' }
  const lines = [
    `import { reposGet } from '${client}'`,
    `import type { Repository } from '${models}'`,
    'declare const repository: Repository',
    'repository.',
  ]
  const file = join(root, 'main.ts')
  writeFileSync(file, lines.join('\n'))
  writeFileSync(
    join(root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['main.ts', ...included] }),
  )

  const start = performance.now()
  const args = [installed('typescript/lib/tsserver.js'), '--disableAutomaticTypingAcquisition']
  const server = spawn(process.execPath, args, { env: environment, stdio: ['pipe', 'pipe', 'inherit'] })
  const ask = (command, given) => server.stdin.write(`${JSON.stringify({ command, arguments: given })}\n`)
  ask('open', { file })
  ask('completionInfo', { file, line: lines.length, offset: lines.at(-1).length + 1 })
  try {
    for await (const line of createInterface(server.stdout)) {
      const { command, body } = line.startsWith('{') ? JSON.parse(line) : {}
      if (command !== 'completionInfo') continue
      if (!body?.entries.some(({ name }) => name === 'full_name')) break
      return { milliseconds: performance.now() - start }
    }
    throw new Error(`The properties of a repository were not completed from ${models}.`)
  } finally {
    server.kill()
  }
}

export async function firstCompletion(runs) {
  const files = { ...asOneFile(textOf('github')), ...(await outputOf('hey-api')) }
  const results = await withProject(files, (root) => {
    ours(root, '--dts openapi.d.ts')
    const contenders = Object.entries(projects).map(([name, each]) => [
      name,
      () => timeCompletion(root, each),
    ])
    return inTurn(runs, Object.fromEntries(contenders))
  })
  return [
    ['Project with', 'First completion'],
    Object.entries(results).map(([name, each]) => [name, time(each)]),
  ]
}
