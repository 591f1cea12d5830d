// C# in every style behind the manual's controller. One project has them all, and runs once for each serialiser.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { generate } from '../../src/index.ts'
import { compilePattern } from '../../src/model/values/pattern.ts'
import { STYLES } from '../support/csharp.mjs'
import { build, PACKAGES, projectFile } from '../support/dotnet.mjs'
import { codeBlocks } from '../support/manual.ts'
import { startServer } from '../support/process.ts'
import { description, makeProject, removeProject, repository, writeFiles } from '../support/project.ts'
import { arbitraries, flaws, patterns, schemas, texts } from './fixtures/csharp/orders.ts'

const PROGRAM = `var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
var mvc = builder.Services.AddControllers();
if (builder.Configuration["serialiser"] == "newtonsoft") mvc.AddNewtonsoftJson();
var app = builder.Build();
app.MapControllers();
app.MapGet("/casts", () =>
{
    ModernClassesText.Van van = new ModernClassesText.CoolVan { Celsius = 4, Price = 1 };
    ClassicRecords.Van other = new ClassicRecords.CoolVan(Celsius: 5, Energy: 0, Price: 1);
    return new object[] { van.Kind, ((ModernClassesText.CoolVan)van).Celsius, ((ClassicRecords.CoolVan)other).Celsius };
});
app.Run();
`

const Patterns = {
  properties: Object.fromEntries(
    patterns.map((pattern, index) => [`p${index}`, { type: 'string', pattern }]),
  ),
}
const root = makeProject({ 'api/openapi.yaml': description({ ...schemas, Patterns }), 'Program.cs': PROGRAM })
const servers = {}
const seed = Number(process.env.SEED ?? 1)

beforeAll(async () => {
  const [controller] = codeBlocks('csharp.md', 'In a controller', 'csharp')
  const addController = (style, type) =>
    writeFiles(root, {
      [`${style}${type}Controller.cs`]: controller.replaceAll(/shop/gi, style).replaceAll('Order', type),
    })
  for (const [style, global] of Object.entries(STYLES)) {
    const mapping = {
      global: { namespace: style, ...global },
      map: { extensions: { 'x-check': 'mail @ EmailAddress' } },
    }
    await generate({
      root,
      input: 'api/openapi.yaml',
      mapping,
      target: 'csharp',
      outDir: style,
      cache: false,
    })
    for (const type of Object.keys(arbitraries)) addController(style, type)
  }
  addController('Shop', 'Patterns')

  // The manual's target generates the namespace Shop. It finds this package installed, and asks no registry.
  const [target] = codeBlocks('csharp.md', 'In your build', 'xml')
  symlinkSync(repository, join(root, 'node_modules/unplugin-openapi-models'), 'junction')
  mkdirSync(join(root, 'node_modules/.bin'))
  for (const [name, path] of Object.entries(manifest.bin))
    symlinkSync(join(repository, path), join(root, 'node_modules/.bin', name))
  const packages = { ...PACKAGES, 'Microsoft.AspNetCore.Mvc.NewtonsoftJson': '10.0.15' }
  const own =
    '<PropertyGroup><DefaultItemExcludes>$(DefaultItemExcludes);node_modules/**</DefaultItemExcludes><RunAnalyzers>false</RunAnalyzers></PropertyGroup>'
  const project = projectFile({ sdk: 'Microsoft.NET.Sdk.Web', packages, isProgram: true })
  writeFiles(root, {
    '.npmrc': 'offline=true\n',
    'ShopOrderController.cs': controller,
    'App.csproj': project.replace('</Project>', () => `${own}\n${target}</Project>`),
  })
  expect(build(root)).toEqual([])

  for (const serialiser of ['text', 'newtonsoft']) {
    const args = ['bin/App.dll', '--urls', 'http://127.0.0.1:0', '--serialiser', serialiser]
    servers[serialiser] = startServer(root, 'dotnet', args)
  }
  await Promise.all(Object.values(servers).map(({ origin }) => origin))
}, 600_000)

afterAll(async () => {
  for (const server of Object.values(servers)) await server.stop()
  removeProject(root)
})

async function post(style, type, value) {
  const server = STYLES[style] && !STYLES[style].systemTextJson ? servers.newtonsoft : servers.text
  const response = await fetch(`${await server.origin}/${style}/${type}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(value),
  })
  const text = await response.text()
  return { status: response.status, body: text && JSON.parse(text) }
}

/** What the manual says that a style cannot keep. All else has to come back as it was sent. */
function asKeptBy({ modern, records, systemTextJson }, type, value) {
  const kept = structuredClone(value)
  if (type === 'Patch' && records) {
    for (const key of ['assignee', 'rank', 'any']) if (kept[key] === null) delete kept[key]
    if (kept.open?.owner === null) delete kept.open.owner
  }
  if (modern) return kept
  // In the classic style, an optional number that may be zero cannot tell zero from absent.
  const settle = (holder, key) => {
    if (systemTextJson && holder[key] === 0) delete holder[key]
    if (!systemTextJson) holder[key] ??= 0
  }
  if (type === 'Order') for (const key of ['bonus', 'energy']) settle(kept, key)
  const vehicle = type === 'Vehicle' ? kept : kept.vehicle
  if (vehicle?.kind === 'CoolVan') settle(vehicle, 'energy')
  return kept
}

describe.each(Object.keys(STYLES))('in the %s style', (style) => {
  test.each(Object.keys(arbitraries))('a valid %s comes back equal', async (type) => {
    for (const value of fc.sample(arbitraries[type], { numRuns: 40, seed })) {
      const body = asKeptBy(STYLES[style], type, value)
      expect(await post(style, type, value), JSON.stringify(value)).toEqual({ status: 200, body })
    }
  })

  test('an invalid value gets a 400', async () => {
    for (const [index, { type, change, only }] of flaws.entries()) {
      if (only && !only(STYLES[style])) continue
      const [valid] = fc.sample(arbitraries[type], { numRuns: 1, seed: seed + index })
      const { status } = await post(style, type, { ...valid, ...change })
      expect.soft(status, JSON.stringify(Object.entries(change))).toBe(400)
    }
  })
})

test("the manual's target generates the models of the manual's controller", async () => {
  expect(existsSync(join(root, 'obj/openapi/Order.cs'))).toBe(true)
  const order = { code: 'A1', count: 0, paid: false, note: null }
  expect(await post('Shop', 'Order', order)).toEqual({ status: 200, body: order })
  const { body } = await post('Shop', 'Order', { ...order, van: { kind: 'CoolVan', celsius: 9, price: 1 } })
  expect(body.errors).toEqual({ 'Van.Celsius': ['Must be less than or equal to 8'] })
})

test('a subtype converts to the middle of its hierarchy, and back', async () => {
  const response = await fetch(`${await servers.text.origin}/casts`)
  expect(await response.json()).toEqual(['CoolVan', 4, 5])
})

test.each(texts)('patterns judge %j as JSON Schema does', async (text) => {
  const value = Object.fromEntries(patterns.map((_, index) => [`p${index}`, text]))
  const { body } = await post('Shop', 'Patterns', value)
  expect(patterns.filter((_, index) => !body.errors[`P${index}`])).toEqual(
    patterns.filter((pattern) => compilePattern(pattern).test(text)),
  )
})
