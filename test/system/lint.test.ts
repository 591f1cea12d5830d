import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { MODULE_NAMES } from '../../src/targets/module-list.ts'
import { hardCases } from '../support/hard-cases.ts'
import { description, makeProject, removeProject, repository, writeFiles } from '../support/project.ts'
import { runScript, tool, tools } from '../support/tools.ts'

const at = (path) => join(repository, path)
const inherited = description(
  {
    Odd: { type: 'object', properties: { constructor: { type: 'string' } } },
    Empty: { type: 'object', additionalProperties: false },
  },
  { webhooks: { ping: { post: { responses: { 204: { description: 'Done.' } } } } } },
)
inherited.components.securitySchemes = { toString: { type: 'http', scheme: 'bearer' } }

const samples = {
  hard: { input: 'hard.json' },
  inherited: { input: 'inherited.json' },
  empty: { input: 'empty.json' },
  trains: { input: at('node_modules/@readme/oas-examples/3.1/json/train-travel.json'), split: 'model' },
  types: { input: at('node_modules/@readme/oas-examples/3.1/json/schema-types.json') },
  mapped: {
    input: at('playground/api/openapi.yaml'),
    mapping: {
      typescript: { 'property-names': 'camel', zod: 'mini' },
      map: { types: [{ type: 'string:date-time => Date' }] },
    },
  },
  ...Object.fromEntries(
    readdirSync(at('test/conformance/typescript')).map((name) => [
      name,
      { input: at(`test/conformance/typescript/${name}/openapi.yaml`), modules: ['schemas'] },
    ]),
  ),
}

let root = ''
beforeAll(async () => {
  root = makeProject({ 'hard.json': hardCases, 'inherited.json': inherited, 'empty.json': description({}) })
  for (const [name, options] of Object.entries(samples)) {
    await generate({
      root,
      outDir: `src/${name}`,
      modules: MODULE_NAMES,
      split: 'none',
      cache: false,
      ...options,
    })
  }
  const dts = [
    'generate',
    samples.trains.input,
    '--modules',
    MODULE_NAMES.join(),
    '--dts',
    'src/openapi.d.ts',
  ]
  expect(runScript(root, [at('dist/cli.js'), ...dts]).status).toBe(0)
  // No sample reaches every helper.
  cpSync(at('src/targets/typescript/runtime'), join(root, 'src/runtime'), { recursive: true })
  writeFiles(root, {
    // Each linter must find this, and nothing else.
    'src/flawed.ts': 'const unused = 1\nexport {}\n',
    '.oxlintrc.json': { plugins: ['react', 'typescript', 'oxc'], rules: { 'react/rules-of-hooks': 'error' } },
    'biome.json': {
      linter: {
        domains: { next: 'recommended', react: 'recommended' },
        // These find fault with a description's own words: a model named `Promise`, an enum value `${a}`.
        rules: { suspicious: { noShadowRestrictedNames: 'off', noTemplateCurlyInString: 'off' } },
      },
    },
  })
})
afterAll(() => removeProject(root))

const eslint = (name) => [
  tool('eslint/bin/eslint.js'),
  '--config',
  join(tools, `eslint.${name}.js`),
  '--format',
  'json',
]
const ofEslint = (output) =>
  JSON.parse(output.match(/^\[\{.*$/m)?.[0] ?? output).flatMap(({ filePath, messages }) =>
    messages.map(({ line, message }) => `${filePath}:${line} ${message}`),
  )
const ofGitHub = (output) => output.match(/^::(?:error|warning) .*/gm)

test.each([
  ["create-vite's Oxlint", [tool('oxlint/bin/oxlint'), '--format', 'github'], ofGitHub],
  ["create-vite's ESLint", eslint('vite'), ofEslint],
  ["create-next-app's ESLint", eslint('next'), ofEslint],
  [
    "create-next-app's Biome",
    [
      at('node_modules/@biomejs/biome/bin/biome'),
      'lint',
      '--reporter',
      'github',
      '--max-diagnostics',
      'none',
    ],
    ofGitHub,
  ],
])('every module passes %s without a warning', (_, args, findingsOf) => {
  expect(findingsOf(runScript(root, [...args, 'src']).output)).toEqual([expect.stringContaining('flawed.ts')])
})
