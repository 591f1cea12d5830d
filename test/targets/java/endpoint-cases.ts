import { expect } from 'vitest'
import { array, content, done, integer, object, query, ref, returning, string, types } from './support.ts'

const FORM = 'application/x-www-form-urlencoded'
const schemas = { Cat: object({ a: string }), Dog: object({ b: string }), Cats: array(ref('Cat')) }
const get = (...parameters) => ({ get: { parameters, responses: done } })
const post = (requestBody) => ({ post: { requestBody, responses: done } })
const answering = (responses) => ({ get: { responses } })
const ending = (...ends) => [
  'interface Api',
  ...ends.map((end) => expect.toSatisfy((line) => line.endsWith(` ${end}`), end)),
]
const streaming = (itemSchema, type = 'application/jsonl') =>
  answering({ 200: { description: '', content: { [type]: { itemSchema } } } })
const wrappers = { single: 'java.util.concurrent.Future', multi: 'java.util.stream.Stream' }

export const endpointCases = [
  {
    name: 'parameters of every kind',
    paths: {
      '/a': {
        parameters: [query('q', integer)],
        ...get(
          query('q', array(string, { default: ['a', 'b'] })),
          { name: 'X-Q', in: 'header', required: true, schema: { ...string, default: 'x' } },
          { name: 'q', in: 'cookie', schema: { ...integer, default: 1 } },
          query('more', { type: 'object' }),
        ),
      },
    },
    map: types('integer => java.lang.Long'),
    want: {
      Api: ending(
        'getA(@RequestParam(name = "q", required = false, defaultValue = "a,b") String[] q, @RequestHeader(name = "X-Q") String xQ, @CookieValue(name = "q", required = false, defaultValue = "1") Long q2, @RequestParam Map<String, Object> more)',
      ),
    },
  },
  {
    name: 'added, dropped and annotated parameters',
    paths: { '/a': get(query('gone', string), query('id', integer)) },
    map: {
      parameters: [
        { add: 'user => java.lang.Deprecated() java.security.Principal' },
        { drop: 'gone' },
        { name: 'id @ lombok.NonNull' },
      ],
      ...types('integer @ java.lang.SuppressWarnings("x")'),
    },
    want: {
      Api: ending(
        'getA(@RequestParam(name = "id", required = false) @SuppressWarnings("x") @NonNull Integer id, @Deprecated Principal user)',
      ),
    },
  },
  {
    name: 'enums of one name are shared only if they are equal',
    paths: Object.fromEntries(
      [
        ['a', 'up'],
        ['b', 'up'],
        ['c', 'down'],
      ].map(([path, value]) => [`/${path}x`, get(query('sort', { enum: [value] }))]),
    ),
    want: { Api: ending('Sort sort)', 'Sort sort)', 'CxGetSort sort)'), Sort2: null },
  },
  {
    name: 'method names',
    paths: {
      '/class': { ...get(), ...post(content(string)) },
      '/a/{id}': get({ name: 'id', in: 'path', schema: string }),
      '/a/id': get(),
      '/a-id': get(),
      '/b': {
        get: { operationId: 'new', responses: done },
        put: { operationId: 'toString', responses: done },
      },
    },
    want: {
      Api: ending(
        'getAClass()',
        'postAClass(@RequestBody(required = false) String body)',
        'getAId(@PathVariable(name = "id") String id)',
        'getAId()',
        'getAId2()',
        'aNew()',
        'aToString()',
      ),
    },
  },
  {
    name: 'a signature that is long without parameters',
    paths: { [`/${'a'.repeat(120)}`]: get() },
    want: { Api: ending(`void getA${'a'.repeat(119)}()`) },
  },
  {
    name: "past the JVM's limit, the query is one map",
    paths: {
      '/a': get(
        { name: 'b', in: 'header', required: true, schema: string },
        ...Array.from({ length: 254 }, (_, n) => query(`p${n}`, string)),
      ),
    },
    want: {
      Api: ending(
        'getA(@RequestHeader(name = "b") String b, @RequestParam MultiValueMap<String, String> query)',
      ),
    },
    codes: ['java-limit'],
  },
  {
    name: 'forms and parts',
    schemas,
    paths: {
      '/a': post({
        content: {
          'multipart/mixed': {
            schema: object({ a: ref('Cat'), b: string }),
            encoding: { a: { contentType: 'application/json' } },
          },
        },
      }),
      '/b': post(content({ allOf: [ref('Cat'), ref('Dog')], required: ['a'] }, FORM)),
      '/c': post(content({ additionalProperties: string }, FORM)),
      '/d': post({ required: true, content: { 'image/png': {} } }),
    },
    want: {
      Api: ending(
        'consumes = {"multipart/form-data"}) void postA(@RequestPart(name = "a") Cat a, @RequestParam(name = "b") String b)',
        'postB(@RequestParam(name = "a") String a, @RequestParam(name = "b", required = false) String b)',
        'postC(@RequestParam Map<String, String> body)',
        'postD(@RequestBody byte[] body)',
      ),
      Dog: null,
    },
    codes: ['java-body-kept-whole'],
  },
  {
    name: 'statuses and content types',
    paths: {
      '/a': answering({ 302: { description: '' }, 404: content(string, 'text/plain') }),
      '/b': answering({ '2XX': content(string), 400: content(integer) }),
      '/c': answering({ default: content(string) }),
      '/d': answering({ 410: { description: '' } }),
    },
    want: {
      Api: [
        'interface Api',
        '@ResponseStatus(HttpStatus.FOUND) @GetMapping(path = "/a", produces = {"text/plain"}) void getA()',
        '@GetMapping(path = "/b", produces = {"application/json"}) String getB()',
        '@GetMapping(path = "/c", produces = {"application/json"}) String getC()',
      ],
    },
    codes: ['java-operation-skipped'],
  },
  {
    name: 'wrappers at each level',
    schemas,
    paths: {
      '/a': returning(ref('Cats')),
      '/b': answering({ 200: content(ref('Cat')), 202: content(ref('Dog')) }),
      '/c': { ...get(), put: { responses: done }, post: { responses: done } },
    },
    map: {
      ...wrappers,
      result: 'org.springframework.http.ResponseEntity',
      paths: {
        '/c': { result: 'plain', put: { single: 'plain' }, post: { result: 'plain => java.lang.Runnable' } },
      },
    },
    want: {
      Api: ending(
        'ResponseEntity<Stream<Cat>> getA()',
        'ResponseEntity<?> getB()',
        'Future<Void> getC()',
        'void putC()',
        'Runnable postC()',
      ),
    },
  },
  {
    name: 'bean-validation-valid-on-reactive: false',
    schemas,
    paths: { '/a': post(content(ref('Cats'))), '/b': post(content(ref('Cat'))) },
    map: wrappers,
    options: { 'bean-validation': 'jakarta' },
    mapping: { compatibility: { 'bean-validation-valid-on-reactive': false } },
    want: { Api: ending('false) Stream<@Valid Cat> body)', 'false) Future<Cat> body)') },
  },
  {
    name: 'a content line also maps a body, and its arguments are generated',
    schemas,
    paths: { '/a': post(content(string, 'text/csv')) },
    map: {
      responses: [{ content: 'text/csv => java.util.Map', generics: ['int', '{package-name}.model.Dog'] }],
    },
    options: { 'model-name-suffix': 'Dto' },
    want: { Api: ending('Map<Integer, DogDto> body)'), DogDto: expect.any(Array), CatDto: null },
  },
  {
    name: 'excluded operations have an interface of their own',
    paths: {
      '/a': { get: { tags: ['pet store'], responses: done }, put: { tags: ['pet-store'], responses: done } },
    },
    map: { paths: { '/a': { put: { exclude: true } } } },
    want: {
      PetStoreApi: ['interface PetStoreApi', '@GetMapping(path = "/a") void getA()'],
      PetStoreExcludedApi: ['interface PetStoreExcludedApi', '@PutMapping(path = "/a") void putA()'],
    },
  },
  {
    name: 'exchange annotations',
    needsSpring6: true,
    paths: { '/a': { head: { responses: done }, ...post({ content: { 'text/a': {}, 'text/b': {} } }) } },
    options: { spring: { annotations: 'exchange' } },
    want: {
      Api: [
        'interface Api',
        '@HttpExchange(url = "/a", method = "HEAD") void headA()',
        '@PostExchange(url = "/a", contentType = "text/a") void postA(@RequestBody(required = false) String body)',
      ],
    },
  },
  {
    name: 'copies in several files share a class, and of different schemas the first keeps the name',
    files: Object.fromEntries(
      ['z', 'y'].map((file) => [
        `${file}.json`,
        {
          Tree: object({ leaf: { $ref: '#/Leaf' } }),
          Leaf: object({ tree: { $ref: '#/Tree' } }),
          Box: object({ a: { $ref: '#/Own' } }),
          Own: object({ [file]: string }),
        },
      ]),
    ),
    paths: {
      '/a': returning({ $ref: 'z.json#/Tree' }),
      '/b': returning({ $ref: 'y.json#/Tree' }),
      '/c': returning({ $ref: 'z.json#/Box' }),
      '/d': returning({ $ref: 'y.json#/Box' }),
      '/e/f': returning(object({ first: string })),
      '/e-f': returning(object({ second: string })),
    },
    want: {
      Api: ending(
        'Tree getA()',
        'Tree getB()',
        'Box getC()',
        'YBox getD()',
        'EfgetResponse200 getEF()',
        'EfgetResponse2002 getEF2()',
      ),
    },
  },
  {
    name: "the first content type is the body's, and the others' models are generated",
    schemas,
    paths: {
      '/a': post({
        content: {
          'application/json': { schema: ref('Cat') },
          'text/xml': { schema: ref('Dog') },
          [FORM]: { schema: object({ c: string }) },
        },
      }),
    },
    want: {
      Api: ending('postA(@RequestBody(required = false) Cat body)'),
      Dog: expect.any(Array),
      ApostRequestBody: null,
    },
  },
  {
    name: 'a query object with a media type is one parameter',
    schemas,
    paths: { '/a': get({ name: 'q', in: 'query', content: { 'application/json': { schema: ref('Cat') } } }) },
    want: { Api: ending('getA(@RequestParam(name = "q", required = false) Cat q)') },
  },
  {
    name: 'without a common type, only the outermost result wrapper is left',
    schemas,
    paths: {
      '/a': returning(string),
      '/b': answering({ 200: content(ref('Cat')), 202: content(ref('Dog')) }),
    },
    map: { result: 'java.util.concurrent.Future<java.util.Optional>' },
    want: { Api: ending('Future<Optional<String>> getA()', 'Future<?> getB()') },
  },
  {
    name: "a long's limits stay within a long",
    paths: { '/a': get(query('n', { ...integer, format: 'int64', minimum: -(2 ** 63), default: 2 ** 63 })) },
    options: { 'bean-validation': 'jakarta' },
    want: {
      Api: ending('defaultValue = "9223372036854775807") @DecimalMin("-9223372036854775808") Long n)'),
    },
  },
  {
    name: 'Spring does not evaluate a path',
    paths: { '/a/#{b}': get() },
    codes: ['path-parameter-mismatch'],
    want: { Api: ['interface Api', `@GetMapping(path = "/a/#{'#'}{b}") void getAB()`] },
  },
  {
    name: 'what Spring cannot bind warns',
    schemas: { Free: { type: 'object' } },
    paths: {
      '/a': post(content(ref('Free'), FORM)),
      '/b': get({ name: 'q', in: 'querystring', content: { 'text/plain': { schema: string } } }),
    },
    more: { openapi: '3.2.0' },
    want: { Api: ending('postA()', 'String q)') },
    codes: ['java-limit', 'java-empty-class'],
  },
  {
    name: 'an optional primitive keeps its default, or is boxed',
    paths: {
      '/a': get(
        query('a', { ...integer, default: 5 }),
        query('b', integer),
        query('c', integer, { required: true }),
      ),
    },
    map: types('integer => int'),
    want: {
      Api: ending(
        'defaultValue = "5") int a, @RequestParam(name = "b", required = false) Integer b, @RequestParam(name = "c") int c)',
      ),
    },
  },
  {
    name: 'dates are in ISO form, unless a line says otherwise',
    paths: {
      '/a': get(query('a', array({ ...string, format: 'date' }))),
      '/b': get(query('b', { ...string, format: 'date-time' })),
    },
    map: {
      parameters: [{ name: 'b @ org.springframework.format.annotation.DateTimeFormat(pattern = "y")' }],
    },
    want: {
      Api: ending(
        '@DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate[] a)',
        'false) @DateTimeFormat(pattern = "y") OffsetDateTime b)',
      ),
    },
  },
  {
    name: 'a list of required parts leaves the others optional',
    paths: {
      '/a': post(content(object({ a: string, b: string }, { required: ['a'] }), 'multipart/form-data')),
      '/b': post(content(object({ a: string }, { required: [] }), 'multipart/form-data')),
    },
    want: {
      Api: ending(
        'postA(@RequestParam(name = "a") String a, @RequestParam(name = "b", required = false) String b)',
        'postB(@RequestParam(name = "a", required = false) String a)',
      ),
    },
  },
  {
    name: 'a stream is many items, unless its content type is mapped',
    schemas,
    paths: {
      '/a': streaming(ref('Cat')),
      '/b': streaming(ref('Cats')),
      '/c': streaming(ref('Cat'), 'text/event-stream'),
      '/d': streaming(ref('Cat')),
    },
    more: { openapi: '3.2.0' },
    map: {
      multi: wrappers.multi,
      responses: [{ content: 'text/event-stream => java.io.Reader' }],
      paths: { '/d': { multi: 'plain' } },
    },
    want: { Api: ending('Stream<Cat> getA()', 'Stream<Cat[]> getB()', 'Reader getC()', 'Cat getD()') },
    codes: ['java-limit'],
  },
  {
    name: 'a custom method keeps its capitals',
    needsSpring6: true,
    paths: { '/a': { additionalOperations: { Purge: { responses: done } } } },
    more: { openapi: '3.2.0' },
    want: { Api: ['interface Api', '@HttpExchange(url = "/a", method = "Purge") void purgeA()'] },
  },
  {
    name: "grpc-gateway's path variables",
    paths: Object.fromEntries(
      ['/a/{b.c=*}', '/b/{b.c=d/*}:get', '/c/{b.c=**}'].map((path, index) => [
        path,
        {
          get: {
            operationId: `get${index}`,
            parameters: [{ name: 'b.c', in: 'path', required: true, schema: string }],
            responses: done,
          },
        },
      ]),
    ),
    want: {
      Api: [
        'interface Api',
        '@GetMapping(path = "/a/{bC}") void get0(@PathVariable(name = "bC") String bC)',
        '@GetMapping(path = "/b/d/{bCD}:get") void get1(@PathVariable(name = "bCD") String bCd)',
        '@GetMapping(path = "/c/{*bC}") void get2(@PathVariable(name = "bC") String bC)',
      ],
    },
    codes: ['java-limit', 'java-limit'],
  },
  {
    name: 'styles that Spring cannot read warn',
    schemas,
    paths: {
      '/a': get(
        query('a', ref('Cat'), { style: 'deepObject', explode: true }),
        query('b', ref('Dog'), { explode: false }),
        query('c', array(string), { style: 'pipeDelimited', explode: false }),
        query('d', array(string), { explode: false }),
      ),
    },
    want: { Api: ending('String[] d)') },
    codes: ['java-limit', 'java-limit', 'java-limit'],
  },
  {
    name: 'an enum in a parameter may be named like a class that its converter uses',
    schemas: { Map: { enum: ['a'] }, Class: { enum: ['b'] }, Component: { enum: ['c'] } },
    paths: { '/a': get(query('a', ref('Map')), query('b', ref('Class')), query('c', ref('Component'))) },
    want: { Api: ending('Component c)') },
  },
]
