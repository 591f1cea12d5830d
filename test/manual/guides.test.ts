// The guides that need only Node. The others are in test/system/guides.test.ts and frameworks.test.ts.
import { expect, onTestFinished, test, vi } from 'vitest'
import { follow } from '../support/guide.ts'
import { codeBlocks } from '../support/manual.ts'
import { writeFiles } from '../support/project.ts'

const rex = { id: 1, name: 'Rex', status: 'sold' }

function answerWith(...responses) {
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => responses.shift())
  onTestFinished(() => fetch.mockRestore())
  return fetch
}

test('the README reshapes a model', async () => {
  const reader = follow('../README.md')
  const heading = 'Reshape the output, not the description'
  const [schema] = codeBlocks('../README.md', heading, 'yaml')
  writeFiles(reader.root, {
    'pet.yaml': `openapi: 3.1.0\ncomponents:\n  schemas:\n${schema.replace(/^/gm, '    ')}`,
  })
  reader.section(heading)
  const { stdout } = reader.run(
    'npx unplugin-openapi-models pet.yaml --mapping api/mapping.yaml --modules models',
  )
  expect(stdout.replaceAll(';', '')).toContain(codeBlocks('../README.md', heading)[0])
})

test('a program without a bundler compiles, and prints what the guide shows', () => {
  expect(follow('guides/without-a-bundler.md').read('dist/api/client.js')).toContain('createClient')
})

test('a form gives a pet, or the messages of the mapping', async () => {
  const reader = follow('guides/forms.md')
  const { readPet } = await reader.load('src/read-pet.ts')
  const form = new FormData()
  form.set('status', 'sold')
  form.set('name', '')
  expect(readPet(form)).toEqual({ errors: { name: ['Give a name of up to 40 letters.'] } })
  form.set('name', 'Rex')
  expect(readPet(form)).toEqual({ pet: { name: 'Rex', status: 'sold' } })
  expect(reader.typeErrors()).toEqual([])
})

test('the server stores a pet, and refuses bad requests', async () => {
  const reader = follow('guides/server.md')
  const { handle } = await reader.load('src/handle.ts')
  const send = (path, init) => handle(new Request(`http://localhost/api${path}`, init))
  const add = (token) =>
    send('/pets', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${token}` },
      body: JSON.stringify({ name: 'Rex', status: 'sold' }),
    })
  const replies = [
    await send('/pets/1'),
    await send('/pets?limit=99'),
    await add('wrong'),
    await add('a-token'),
  ]
  expect(replies.map(({ status }) => status)).toEqual([404, 400, 401, 201])
  expect(await (await send('/pets/1')).json()).toEqual(rex)
  expect(await (await send('/pets')).json()).toEqual([rex])
  expect(reader.typeErrors()).toEqual([])
})

test('an overlay and a mapping tame a description', async () => {
  const client = await follow('guides/someone-elses-description.md').load('src/api/client.ts')
  answerWith(Response.json({ ...rex, born_at: '2031-03-04T05:06:07Z' }))
  const pet = await client.getPet(client.createClient(), { path: { petId: 1 } })
  expect(pet).toEqual({ ...rex, bornAt: new Date('2031-03-04T05:06:07Z') })
  expect(client).toHaveProperty('listPets')
  expect(client).not.toHaveProperty('addPet')
})

test('a call from hey-api or orval gets its errors as values', async () => {
  const reader = follow('guides/from-hey-api-or-orval.md')
  const { findPet } = await reader.load('src/pets.ts')
  answerWith(Response.json(rex), Response.json({ reason: 'Gone.' }, { status: 404 }))
  expect([await findPet(1), await findPet(2)]).toEqual(['Rex', 'Gone.'])
  expect(reader.typeErrors()).toEqual([])
})

test("openapi-processor's mapping gives an interface and a record", () => {
  const { read } = follow('guides/from-openapi-processor.md')
  expect(read('build/openapi/com/shop/api/PetsApi.java')).toContain('List<Pet> listPets(')
  expect(read('build/openapi/com/shop/model/Pet.java')).toContain('public record Pet(')
})

test("Jsome's flags and modifier file give a record and its validator", () => {
  const { read } = follow('guides/from-jsome.md')
  expect(read('Generated/Pet.cs')).toMatch(/namespace Shop\.Api\b.*record Pet\b/s)
  expect(read('Generated/Pet.cs')).not.toContain('born_at')
  expect(read('Generated/PetValidator.cs')).toContain('AbstractValidator<')
})
