// The rows that have a peer beside them, and on GitHub's description a goal.
import { timeGenerator } from './editing.mjs'
import { asFilePerSchema, asOneFile, asYaml, textOf, withProject } from './inputs.mjs'
import { cost, inTurn } from './measure.mjs'
import { ALL, jsonParse, openapiTypescript, orval, ours, oursCold, TYPES } from './tools.mjs'

export const header = ['Work', 'Ours', 'Beside', 'Theirs', 'Times faster', 'Share of memory', 'Goal']

function row(work, own, peer, theirs, goal) {
  const speed = theirs.milliseconds / own.milliseconds
  const memory = own.megabytes / theirs.megabytes
  const isMet = goal && speed >= goal.speed && (!goal.memory || memory <= goal.memory)
  const wish = goal && `${goal.speed}×${goal.memory ? `, ${goal.memory * 100}%` : ''}`
  const share = memory ? `${Math.round(memory * 100)}%` : ''
  const verdict = goal ? `${wish}: ${isMet ? 'met' : '**missed**'}` : ''
  return [work, cost(own), peer, cost(theirs), speed.toFixed(1), share, verdict]
}

/** The rows of one description, by name. Each gives a list of lines of the table. */
export function comparisons(name, runs) {
  const text = textOf(name)
  const goal = (speed, memory) => (name === 'github' ? { speed, memory } : undefined)
  let orvalResult

  const besideTypes = (work, files, input, wanted) =>
    withProject(files, async (root) => {
      const { cold, uncached, theirs } = await inTurn(runs, {
        cold: () => oursCold(root, TYPES, input),
        uncached: () => oursCold(root, `${TYPES} --no-cache`, input),
        theirs: () => openapiTypescript(root, input),
      })
      return [
        row(work, cold, 'openapi-typescript', theirs, wanted),
        row('… with `--no-cache`', uncached, 'openapi-typescript', theirs),
      ]
    })

  async function edits(work, isFilePerSchema, wanted) {
    orvalResult ??= await withProject(asOneFile(text), async (root) => {
      return (await inTurn(runs, { theirs: () => orval(root) })).theirs
    })
    return withProject((isFilePerSchema ? asFilePerSchema : asOneFile)(text), async (root) => {
      const timed = (split) => timeGenerator(root, { name, isFilePerSchema, split, runs })
      return [
        row(work, await timed('none'), 'orval', orvalResult, wanted),
        row('… with the default `split`', await timed('model'), 'orval', orvalResult),
      ]
    })
  }

  return {
    types: () => besideTypes('cold, `models` and `api`', asOneFile(text), 'openapi.json', goal(5, 0.5)),
    yaml: () => besideTypes('cold, `models` and `api`, from YAML', asYaml(text), 'openapi.yaml', goal(2.5)),
    all: () =>
      withProject(asOneFile(text), async (root) => {
        const { cold, uncached, split, theirs } = await inTurn(runs, {
          cold: () => oursCold(root, ALL),
          uncached: () => oursCold(root, `${ALL} --no-cache`),
          split: () => oursCold(root, ''),
          theirs: () => orval(root),
        })
        orvalResult = theirs
        return [
          row('cold, all four modules', cold, 'orval', theirs, goal(5, 0.5)),
          row('… with `--no-cache`', uncached, 'orval', theirs),
          row('… with the default `split`', split, 'orval', theirs),
        ]
      }),
    idle: () =>
      withProject(asOneFile(text), async (root) => {
        const beside = async (work, flags, wanted) => {
          oursCold(root, flags)
          const contenders = { own: () => ours(root, flags), theirs: () => jsonParse(root) }
          const { own, theirs } = await inTurn(runs * 2 + 1, contenders)
          return row(work, own, '`JSON.parse`', theirs, wanted)
        }
        return [
          await beside('a new process, nothing changed', ALL, goal(1)),
          await beside('… with the default `split`', ''),
        ]
      }),
    edit: () => edits('one property edited, running generator', false, goal(15)),
    'edit-files': () => edits('one property edited, a file per schema', true, goal(100)),
  }
}
