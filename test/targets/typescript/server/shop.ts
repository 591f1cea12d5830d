import { description } from '../../../support/project.ts'

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const object = (properties, required = [], rest = {}) => ({
  type: 'object',
  properties,
  required,
  ...rest,
})
export const list = (items) => ({ type: 'array', items })
export const content = (schema, type = 'application/json', rest = {}) => ({
  content: { [type]: { schema, ...rest } },
})
export const [string, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map((type) => ({
  type,
}))
export const file = { type: 'string', format: 'binary' }
export const noContent = { responses: { 204: { description: 'Done' } } }
export const inPath = (name, schema = string, rest = {}) => ({
  name,
  in: 'path',
  required: true,
  schema,
  ...rest,
})

const get = (operationId, rest = {}) => ({ get: { operationId, ...noContent, ...rest } })
const secured = (operationId, security) => get(operationId, { security })

/** A description with one of most things that a server has to do. */
export const shop = description(
  {},
  {
    openapi: '3.2.0',
    components: {
      schemas: {
        Pet: object(
          {
            id: { ...integer, readOnly: true },
            name: { ...string, maxLength: 20 },
            pin_code: { ...string, writeOnly: true },
            added_at: { ...string, format: 'date-time', readOnly: true },
            friends: list(ref('Pet')),
            extra: {},
          },
          ['id', 'name'],
        ),
        Trouble: object({ reason: string, trace: { ...string, writeOnly: true } }, ['reason']),
        Animal: object({ kind: string }, ['kind'], { discriminator: { propertyName: 'kind' } }),
        Cat: { allOf: [ref('Animal'), object({ chip: { ...string, writeOnly: true } })] },
        Dog: { allOf: [ref('Animal'), object({ chip: string })] },
        Vault: object({
          animals: list(ref('Animal')),
          byName: { type: 'object', additionalProperties: ref('Pet') },
          login: {
            oneOf: [
              object({ user: string, token: { ...string, writeOnly: true } }, ['user']),
              object({ app: string, token: string }, ['app']),
            ],
          },
        }),
      },
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        basic: { type: 'http', scheme: 'basic' },
        key: { type: 'apiKey', in: 'query', name: 'key' },
        session: { type: 'apiKey', in: 'cookie', name: 'session' },
        tenant: { type: 'apiKey', in: 'header', name: 'X-Tenant' },
        certificate: { type: 'mutualTLS' },
      },
    },
    paths: {
      '/pets/{id}': {
        get: {
          operationId: 'getPet',
          tags: ['pet'],
          parameters: [inPath('id', integer)],
          responses: { 200: content(ref('Pet')), 404: content(ref('Trouble')), 410: { description: 'Gone' } },
        },
        delete: { operationId: 'deletePet', tags: ['pet'], parameters: [inPath('id')], ...noContent },
      },
      '/pets/mine': get('myPets'),
      '/pets': {
        ...get('listPets', {
          parameters: [
            { name: 'limit', in: 'query', schema: { ...integer, maximum: 50, default: 10 } },
            { name: 'sold', in: 'query', schema: boolean },
            { name: 'ids', in: 'query', explode: false, schema: list(integer) },
            { name: 'where', in: 'query', style: 'deepObject', schema: { type: 'object' } },
          ],
        }),
        post: {
          operationId: 'addPet',
          tags: ['pet'],
          requestBody: { required: true, ...content(ref('Pet')) },
          responses: { 201: content(ref('Pet')), 200: content(ref('Pet')), 204: { description: 'Known' } },
        },
      },
      '/files/{name}.{ext}': get('getFile', { parameters: [inPath('name'), inPath('ext')] }),
      '/jobs/{id}:cancel': get('cancelJob', { parameters: [inPath('id')] }),
      '/jobs/{id}': get('getJob', { parameters: [inPath('id')] }),
      '/v1/{name=shelves/*}/{rest=**}': get('getBook', { parameters: [inPath('name'), inPath('rest')] }),
      '/#Action=Start': get('start', {
        parameters: [{ name: 'Action', in: 'query', required: true, schema: { enum: ['Start'] } }],
      }),
      '/#Action=Stop': get('stop', {
        parameters: [{ name: 'Action', in: 'query', required: true, schema: { enum: ['Stop'] } }],
      }),
      '/search?q={text}': get('search', {
        parameters: [inPath('text'), { name: 'Accept', in: 'header', schema: { enum: ['text/csv'] } }],
      }),
      '/text': get('toString'),
      '/vault': get('getVault', { responses: { 200: content(ref('Vault')) } }),
      '/feed': get('watchPets', {
        responses: { 200: content(undefined, 'text/event-stream', { itemSchema: ref('Pet') }) },
      }),
      '/report': get('getReport', {
        responses: {
          200: { content: { 'application/json': { schema: list(integer) }, 'text/csv': { schema: string } } },
        },
      }),
      '/scans': {
        post: {
          operationId: 'addScan',
          requestBody: {
            content: {
              'application/json': { schema: object({ pages: integer }) },
              'application/x-www-form-urlencoded': { schema: object({ pages: integer }) },
              'multipart/form-data': { schema: object({ scan: file, pages: list(integer) }, ['scan']) },
            },
          },
          ...noContent,
        },
      },
      '/admin': {
        post: {
          operationId: 'admin',
          security: [{ bearer: ['write'], tenant: [] }, { basic: [] }],
          requestBody: content(ref('Pet')),
          ...noContent,
        },
      },
      '/by-key': get('byKey', {
        security: [{ key: [] }, { session: [] }],
        parameters: [{ name: 'rest', in: 'query', schema: { type: 'object' } }],
      }),
      '/maybe': secured('maybe', [{}, { bearer: [] }]),
      '/by-certificate': secured('byCertificate', [{ certificate: [] }]),
      '/undeclared': secured('undeclared', [{ forgotten: [] }]),
    },
  },
)
