// The rows that have a peer beside them. It is whichever peer was fastest in this run.
import { timeDevServer, timeGenerator } from './editing.mjs'
import { asFilePerSchema, asOneFile, asYaml, textOf, withProject } from './inputs.mjs'
import { cost, inTurn } from './measure.mjs'
import { ALL, jsonParse, ours, oursCold, outputOf, peers, TYPES, viteBuild } from './tools.mjs'

export const header = ['Work', 'Ours', 'Beside', 'Theirs', 'Times faster', 'Share of memory']

function row(work, own, theirs) {
  const speed = theirs.milliseconds / own.milliseconds
  const memory = own.megabytes / theirs.megabytes
  const share = memory ? `${Math.round(memory * 100)}%` : ''
  return [work, cost(own), theirs.name, cost(theirs), speed.toFixed(1), share]
}

/** Runs our contenders and some peers in turn. `ranked` has the peers' results, the fastest first. */
async function race(runs, contenders, rivals, ...args) {
  const bound = Object.entries(rivals).map(([name, generate]) => [name, () => generate(...args)])
  const results = await inTurn(runs, { ...contenders, ...Object.fromEntries(bound) })
  const ranked = bound.map(([name]) => ({ ...results[name], name }))
  return { ...results, ranked: ranked.sort((a, b) => a.milliseconds - b.milliseconds) }
}

function rowsBeside(work, own, [fastest, ...others]) {
  return [row(work, own, fastest), ...others.map((peer) => row('… beside a slower peer', own, peer))]
}

const fastestByDescription = new Map()

/** The fastest peer's types, Zod and client for a description. All rows of a run share one measurement. */
export async function fastestPeer(name, runs) {
  if (!fastestByDescription.has(name)) {
    const { ranked } = await withProject(asOneFile(textOf(name)), (root) => race(runs, {}, peers.all, root))
    fastestByDescription.set(name, ranked[0])
  }
  return fastestByDescription.get(name)
}

/** An app that uses one call and one validator of GitHub's description, by the tool that generates them. */
const apps = {
  ours: app('virtual:openapi/client', 'RepositorySchema', 'virtual:openapi/schemas'),
  'hey-api': app('./hey/sdk.gen.ts', 'zRepository', './hey/zod.gen.ts'),
  orval: app('./orval/client.ts', 'Repository', './orval/zod.ts'),
}

function app(client, validator, schemas) {
  return `import { reposGet } from '${client}'
import { ${validator} } from '${schemas}'
console.log(reposGet, ${validator})`
}

/** The rows of one description, by name. Each gives a list of lines of the table. */
export function comparisons(name, runs) {
  const text = textOf(name)

  const besideTypes = (work, files, input) =>
    withProject(files, async (root) => {
      const contenders = { cold: () => oursCold(root, TYPES, input) }
      const { cold, ranked } = await race(runs, contenders, peers.types, root, input)
      return rowsBeside(work, cold, ranked)
    })

  async function edits(work, isFilePerSchema) {
    const theirs = await fastestPeer(name, runs)
    return withProject((isFilePerSchema ? asFilePerSchema : asOneFile)(text), async (root) => {
      const timed = (split) => timeGenerator(root, { name, isFilePerSchema, split, runs })
      return [
        row(work, await timed('none'), theirs),
        row('… with the default `split`', await timed('model'), theirs),
      ]
    })
  }

  const untilServed = (subject, isFilePerSchema) =>
    withProject((isFilePerSchema ? asFilePerSchema : asOneFile)(textOf(subject)), (root) =>
      timeDevServer(root, { name: subject, isFilePerSchema, runs }),
    )

  return {
    types: () => besideTypes('cold, `models` and `api`', asOneFile(text), 'openapi.json'),
    yaml: () => besideTypes('cold, `models` and `api`, from YAML', asYaml(text), 'openapi.yaml'),
    all: () =>
      withProject(asOneFile(text), async (root) => {
        const contenders = { cold: () => oursCold(root, ALL), split: () => oursCold(root, '') }
        const { cold, split, ranked } = await race(runs, contenders, peers.all, root)
        fastestByDescription.set(name, ranked[0])
        return [
          ...rowsBeside('cold, the first four modules', cold, ranked),
          row('… with the default `split`', split, ranked[0]),
        ]
      }),
    async vite() {
      const generating = await fastestPeer(name, runs)
      return withProject({ ...asOneFile(text), ...(await outputOf(generating.name)) }, async (root) => {
        const { own, building } = await inTurn(runs, {
          own: () => viteBuild(root, apps.ours, { plugin: true }),
          building: () => viteBuild(root, apps[generating.name]),
        })
        const theirs = {
          name: `${generating.name}, then \`vite build\``,
          milliseconds: generating.milliseconds + building.milliseconds,
          megabytes: Math.max(generating.megabytes, building.megabytes),
        }
        return [
          row('cold `vite build` through the plugin', own, theirs),
          row('… beside the building alone', own, {
            ...building,
            name: `\`vite build\` of ${generating.name}'s files`,
          }),
        ]
      })
    },
    idle: () =>
      withProject(asOneFile(text), async (root) => {
        const beside = async (work, flags) => {
          oursCold(root, flags)
          const contenders = { own: () => ours(root, flags), theirs: () => jsonParse(root) }
          const { own, theirs } = await inTurn(runs * 2 + 1, contenders)
          return row(work, own, { ...theirs, name: '`JSON.parse`' })
        }
        return [
          await beside('a new process, nothing changed', ALL),
          await beside('… with the default `split`', ''),
        ]
      }),
    edit: () => edits('a property added, running generator', false),
    'edit-files': () => edits('a property added, a file per schema', true),
    async serve() {
      const work = 'a property added, from the save until Vite serves the new validator'
      return [row(work, await untilServed(name, false), await fastestPeer(name, runs))]
    },
    async 'serve-files'() {
      const small = { ...(await untilServed('petstore', true)), name: 'the same for the petstore' }
      return [row('… with a file per schema', await untilServed(name, true), small)]
    },
  }
}
