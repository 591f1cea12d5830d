// How fast validators accept the description's own examples. Each library has a process to itself.
import { fork } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'oxc-transform'
import { asOneFile, textOf, withProject } from './inputs.mjs'
import { environment, inTurn } from './measure.mjs'
import { ALL, oursCold, outputOf } from './tools.mjs'

/** Each example of a JSON reply that is a model or a list of one, as `[model, value]` and without repeats. */
function examplesOf({ paths, components }) {
  const follow = (node, section) => (node.$ref ? components[section][node.$ref.split('/').at(-1)] : node)
  const found = new Map()
  for (const { responses = {} } of Object.values(paths).flatMap(Object.values)) {
    for (const response of Object.values(responses)) {
      const { schema, examples = {} } = follow(response, 'responses').content?.['application/json'] ?? {}
      const model = (schema?.items ?? schema)?.$ref?.split('/').at(-1)
      for (const example of model ? Object.values(examples) : []) {
        const { value } = follow(example, 'examples')
        for (const each of schema.items && Array.isArray(value) ? value : [value])
          found.set(JSON.stringify([model, each]), [model, each])
      }
    }
  }
  return [...found.values()]
}

function answerOf(child) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners('exit')
    child.once('message', resolve).once('exit', () => reject(new Error('A validating process has died.')))
  })
}

export async function validating(runs) {
  const text = textOf('github')
  const examples = examplesOf(JSON.parse(text))
  const files = {
    ...asOneFile(text),
    ...(await outputOf('hey-api')),
    'examples.json': JSON.stringify(examples),
  }
  return withProject(files, async (root) => {
    oursCold(root, ALL)
    for (const name of ['ours/schemas', 'hey/zod.gen']) {
      const { code } = transformSync('zod.ts', readFileSync(join(root, `${name}.ts`), 'utf8'))
      writeFileSync(join(root, `${name}.js`), code)
    }
    const script = new URL('validating.mjs', import.meta.url)
    const names = ['ours', 'hey-api', 'compiled', 'verdict', 'ajv']
    const children = names.map((name) => fork(script, [name], { cwd: root, env: environment }))
    try {
      // Refusing is other work than accepting, so only what all accept is timed.
      const verdicts = await Promise.all(children.map(answerOf))
      const chosen = [...examples.keys()].filter((index) => verdicts.every((each) => each[index]))
      const contenders = children.map((child, index) => [
        names[index],
        () => child.send(chosen) && answerOf(child),
      ])
      const results = await inTurn(runs * 3, Object.fromEntries(contenders))
      const each = (name) => `${((results[name].milliseconds * 1000) / chosen.length).toFixed(1)} µs`
      const row = (work, own, title, peer) => {
        const speed = results[peer].milliseconds / results[own].milliseconds
        return [work, each(own), title, each(peer), speed.toFixed(2)]
      }
      const rows = [
        row('`safeParse`', 'ours', "hey-api's Zod", 'hey-api'),
        row('… under `z.compile`', 'compiled', 'Ajv', 'ajv'),
        row('`z.validate` under `z.compile`, which makes no copy', 'verdict', 'Ajv', 'ajv'),
      ]
      return [[`Each of ${chosen.length} examples`, 'Ours', 'Beside', 'Theirs', 'Times as fast'], rows]
    } finally {
      for (const child of children) child.kill()
    }
  })
}
