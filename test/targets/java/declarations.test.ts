import { expect, test } from 'vitest'
import { endpointCases } from './endpoint-cases.ts'
import { modelCases } from './model-cases.ts'
import { generateCase, outlines } from './support.ts'

// test/system/java.test.ts compiles the same cases.
test.each([...modelCases, ...endpointCases])('$name', async (given) => {
  const { files, diagnostics } = await generateCase(given)
  const all = outlines(files)
  expect(Object.fromEntries(Object.keys(given.want).map((name) => [name, all[name] ?? null]))).toEqual(
    given.want,
  )
  expect(diagnostics.map(({ code }) => code)).toEqual(given.codes ?? [])
})
