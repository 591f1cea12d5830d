import { copyFileSync, existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { addProbe, load, probe, STYLES } from '../support/csharp.mjs'
import { build, compile, projectFile } from '../support/dotnet.mjs'
import { makeProject, project, removeProject, repository } from '../support/project.ts'
import { cases } from './fixtures/csharp/cases.ts'

const fixture = (name) => join(import.meta.dirname, 'fixtures/csharp', name)

function generateStyle(root, input, style, ...mappings) {
  const mapping = [...mappings, { global: { namespace: style, ...STYLES[style] } }]
  return generate({ root, input, mapping, target: 'csharp', outDir: style, cache: false })
}

describe('values', () => {
  const root = makeProject()
  const runs = Object.keys(STYLES).flatMap((style) => cases.map((each) => ({ ...each, style })))
  let results = []
  afterAll(() => removeProject(root))
  beforeAll(async () => {
    for (const style of Object.keys(STYLES))
      await generateStyle(root, fixture('shop.yaml'), style, fixture('mapping.yaml'))
    copyFileSync(fixture('Own.cs'), join(root, 'Own.cs'))
    addProbe(root)
    expect(compile(root, { isProgram: true })).toEqual([])
    results = probe(
      root,
      runs.map(({ style, type, value }) => ({ ...STYLES[style], type: `${style}.${type}`, value })),
    )
  }, 300_000)

  test.each(runs.map((run, index) => [run.style, run.type, JSON.stringify(run.value), index]))(
    '%s: %s %s',
    (style, type, _, index) => {
      const { value, written = value, becomes = type, errors = [], annotations, thrown } = runs[index]
      const result = results[index]
      const inStyle = (want) => (typeof want === 'function' ? want(STYLES[style]) : want)
      if (thrown) return expect(result.thrown).toMatch(thrown)
      expect([result.thrown, result.type, result.errors, result.value]).toEqual([
        undefined,
        becomes,
        inStyle(errors),
        inStyle(written),
      ])
      // A record has them on its parameters, where only ASP.NET looks.
      const refused = STYLES[style].records ? [] : (annotations ?? [])
      if (annotations || !errors.length) expect(result.annotations).toEqual(refused)
    },
  )
})

test('the petstore builds in a project, and its pets come back as they went', async () => {
  const root = project()
  const styles = ['Classic', 'Modern']
  const input = join(repository, 'node_modules/@readme/oas-examples/2.0/json/petstore.json')
  for (const style of styles) await generateStyle(root, input, style)
  writeFileSync(join(root, 'App.csproj'), projectFile({ isProgram: true }))
  addProbe(root)
  expect(build(root)).toEqual([])

  const pet = { id: 1, name: 'Rex', photoUrls: [], category: { id: 2, name: 'Dogs' }, status: 'sold' }
  const tries = (value) =>
    probe(
      root,
      styles.map((style) => ({ ...STYLES[style], type: `${style}.Pet`, value })),
    )
  for (const { value, errors } of tries(pet)) expect([value, errors]).toEqual([pet, []])
  const [classic, modern] = tries({ name: 'Rex' })
  expect(classic.errors).toEqual(['PhotoUrls: This field is required'])
  expect(modern.thrown).toMatch(/missing required properties.*photoUrls/)
})

test('the built-in validators suit a DTO template that was written for Jsome, and the reverse', async () => {
  const DTO = `using System;
using System.Collections.Generic;
using Newtonsoft.Json;
#nullable disable
#pragma warning disable CS1591
namespace {{Namespace}};
public partial class {{ClassName}}
{
{{#each Properties}}
    [JsonProperty("{{JsonPropertyName}}")]
    public {{{Type}}} {{Name}} { get; set; }{{#if DefaultValue}} = {{DefaultValue}};{{/if}}
{{/each}}
}`
  const Validator = `using System.Linq;
using FluentValidation;
#nullable disable
#pragma warning disable CS1591
namespace {{Namespace}}.Validators;
public class {{ClassName}}Validator : AbstractValidator<{{ClassName}}>
{
    public {{ClassName}}Validator()
    {
{{#each Properties}}
{{#each ValidationRules}}
        RuleFor(x => x.{{../Name}}).{{Rule}}({{{Parameters}}}).WithMessage("{{Message}}");
{{/each}}
{{/each}}
    }
}`
  const root = project({ 'dto/DTO.hbs': DTO, 'validator/Validator.hbs': Validator })
  const options = { root, input: fixture('shop.yaml'), target: 'csharp', cache: false } as const
  await generate({ ...options, templates: 'dto', outDir: 'out' })
  await generate({
    ...options,
    templates: 'validator',
    outDir: 'own',
    mapping: { global: { namespace: 'Own' } },
  })
  addProbe(root)
  expect(compile(root, { isProgram: true })).toEqual([])
  const results = probe(root, [
    { type: 'Generated.Limits', value: { size: 10 } },
    { type: 'Generated.Pet', value: { kind: 'cat' } },
  ])
  expect(results).toMatchObject([
    { errors: ['Size: Must be less than or equal to 9.5'] },
    { type: 'Cat', errors: [] },
  ])
})

test.each(['Classic', 'Modern'])("GitHub's description compiles and loads in the %s style", async (style) => {
  const input = join(repository, 'test/bench/node_modules/@octokit/openapi/generated/api.github.com.json')
  if (!existsSync(input))
    throw new Error('This test needs a large description: run "npm ci --prefix test/bench".')
  const root = project()
  const { files } = await generateStyle(root, input, style)
  expect(files.map(({ path }) => path)).toContain('full-repositoryValidator.cs')
  addProbe(root)
  expect(compile(root, { isProgram: true })).toEqual([])
  expect(load(root)).toEqual([])
})
