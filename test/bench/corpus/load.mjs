// Runs the generated TypeScript in these folders. It prints a line for each error, and JSON about each folder's mocks.
import { pathToFileURL } from 'node:url'
// The generated code's copy, and not that of the benchmark's peers.
import * as z from '../../../node_modules/zod/index.js'

const SEEDS = [0, 1, 2]

/** Why a model's mock fails its validator with one of the seeds, if it does. */
function flawOf(mock, validator) {
  try {
    for (const seed of SEEDS) {
      const { error } = z.safeEncode(validator, mock(undefined, { seed }))
      if (error) return `seed ${seed}, at "${error.issues[0].path.join('.')}": ${error.issues[0].message}`
    }
    return undefined
  } catch (error) {
    return `${error}`.replace(/\s+/g, ' ')
  }
}

for (const name of process.argv.slice(2)) {
  const load = (module) => import(pathToFileURL(`${name}/${module}.js`))
  try {
    const { operationSchemas = {}, ...validators } = await load('schemas')
    for (const validator of Object.values(validators)) validator.safeParse({})
    for (const build of Object.values(operationSchemas)) build()

    const mocks = await load('mocks')
    const invalid = {}
    for (const [key, validator] of Object.entries(validators)) {
      const mock = `mock${key.replace(/Schema$/, '')}`
      invalid[mock] = flawOf(mocks[mock], validator)
    }
    console.log(JSON.stringify({ name, count: Object.keys(validators).length, invalid }))
  } catch (error) {
    console.log(`${name}: ${error}`)
  }
}
