import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const preload = fileURLToPath(new URL('peak.cjs', import.meta.url))

/** Node's own variables change how long it takes to start, and how much heap it has. */
export const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_'))),
  REDOCLY_TELEMETRY: 'off',
  DO_NOT_TRACK: '1',
}

/** Runs Node from start to exit. It must succeed, unless `mayFail`. */
export function timeNode(root, args, { mayFail = false } = {}) {
  const start = performance.now()
  const { status, output, error } = spawnSync(process.execPath, ['--require', preload, ...args], {
    cwd: root,
    env: environment,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const milliseconds = performance.now() - start
  const [, stdout, stderr, peak] = output ?? []
  if (error || (status !== 0 && !mayFail)) {
    throw new Error(`node ${args.join(' ')} failed.\n${error ?? (stdout + stderr).slice(-2000)}`)
  }
  return { milliseconds, megabytes: Number(peak) / 1024, stdout }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** Runs each contender once a round, so that a slow spell of the machine hits all. Gives their medians. */
export async function inTurn(runs, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]))
  for (let round = 0; round < runs; round++) {
    for (const [name, run] of Object.entries(contenders)) samples[name].push(await run())
  }
  const summary = (all) => ({
    ...all.at(-1),
    milliseconds: median(all.map(({ milliseconds }) => milliseconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  })
  return Object.fromEntries(Object.entries(samples).map(([name, all]) => [name, summary(all)]))
}

/** For work that takes many seconds, in which the noise is small. */
export const fewer = (runs) => Math.ceil(runs / 5)

export function time({ milliseconds }) {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`
}

export function cost(result) {
  return result.megabytes ? `${time(result)}, ${Math.round(result.megabytes)} MB` : time(result)
}

export function table(header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n')
}
