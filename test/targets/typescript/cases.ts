// Each case declares a schema `Subject`. The validator and the type take the `valid` values; the validator
// refuses the `invalid` ones; both refuse the `illTyped` ones.
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const object = (properties, required = [], rest = {}) => ({
  type: 'object',
  properties,
  required,
  ...rest,
})
export const string = { type: 'string' }
export const integer = { type: 'integer' }

const Named = object({ name: string }, ['name'])
const Cat = object({ kind: string, lives: integer }, ['kind', 'lives'])
const Dog = object({ kind: string, tricks: { type: 'array', items: string } }, ['kind', 'tricks'])
const proto = (value, rest = '') => JSON.parse(`{"__proto__":${JSON.stringify(value)}${rest}}`)

const nullable = (about, Subject, openapi = '3.0.3') => ({
  about: `nullable: ${about}`,
  openapi,
  schemas: { Named, Subject },
  valid: [null, { name: 'a' }],
  illTyped: [{}, 1],
})

const byKind = (...names) => ({ oneOf: names.map(ref), discriminator: { propertyName: 'kind' } })
const ofKind = (kind) => object({ kind: { enum: [kind] }, [kind]: integer }, ['kind'])

export const cases = [
  {
    about: 'a default with a key that its model does not declare',
    schemas: {
      Named,
      Subject: object({
        one: { ...ref('Named'), default: { name: 'a', id: 1 } },
        many: { type: 'array', items: ref('Named'), default: [{ name: 'a', id: 1 }] },
      }),
    },
    valid: [{}],
    illTyped: [{ one: {} }],
  },
  ...[byKind('X', 'Y'), { oneOf: [ref('X'), ref('Y')] }].map((Inner) => ({
    about: `a discriminated union of a ${Inner.discriminator ? 'discriminated' : 'plain'} one`,
    schemas: { X: ofKind('x'), Y: ofKind('y'), Z: ofKind('z'), Inner, Subject: byKind('Inner', 'Z') },
    valid: [{ kind: 'x', x: 1 }, { kind: 'y' }, { kind: 'z' }],
    illTyped: [{ kind: 'Inner' }, { kind: 'y', y: 'a' }],
  })),
  {
    about: 'a oneOf whose members differ only in what this view hides',
    schemas: {
      Subject: {
        oneOf: [object({ a: { ...string, writeOnly: true } }, ['a']), object({ b: string }, ['b'])],
      },
    },
    valid: [{ b: 'x' }, {}],
    illTyped: [1],
  },
  nullable('beside a reference', { ...ref('Named'), nullable: true }),
  nullable('beside allOf', { allOf: [ref('Named')], nullable: true }),
  nullable('as a member of allOf', { allOf: [ref('Named'), { nullable: true }] }),
  nullable('as a member of oneOf', { oneOf: [ref('Named'), { nullable: true }] }),
  nullable('on several members', {
    oneOf: [
      { ...Named, nullable: true },
      { ...string, nullable: true },
    ],
  }),
  nullable('in a list of types', { ...Named, type: ['object', 'null'] }, '3.1.0'),
  nullable('as the type of a member', { anyOf: [ref('Named'), { type: 'null' }] }, '3.1.0'),
  nullable('left over in 3.1', { ...Named, nullable: true }, '3.1.0'),
  {
    about: 'nullable: an enum that does not list null',
    openapi: '3.0.3',
    schemas: { Subject: { type: 'string', enum: ['a'], nullable: true } },
    valid: ['a', null],
    illTyped: ['b'],
  },
  {
    about: 'nullable: a use of a nullable model that rules null out',
    schemas: { Maybe: { type: ['string', 'null'] }, Subject: { ...ref('Maybe'), type: 'string' } },
    valid: ['a'],
    illTyped: [null],
  },
  {
    about: 'allOf: sibling properties, and a property that members repeat',
    schemas: {
      Base: object({ id: { type: ['string', 'integer'] }, size: { ...integer, minimum: 1 } }, ['size']),
      Subject: {
        allOf: [ref('Base'), object({ id: string, size: { maximum: 5 } })],
        properties: { own: string },
      },
    },
    valid: [{ size: 1 }, { id: 'a', size: 5, own: 'b' }],
    invalid: [{ size: 0 }, { size: 6 }],
    illTyped: [{}, { size: 1, id: 1 }, { size: 1, own: 1 }],
  },
  {
    about: 'allOf: two bases that disagree about a property',
    schemas: {
      A: object({ n: { ...integer, minimum: 2 } }, ['n']),
      B: object({ n: { ...integer, maximum: 4 } }),
      Subject: { allOf: [ref('A'), ref('B')] },
    },
    valid: [{ n: 3 }],
    invalid: [{ n: 1 }, { n: 5 }],
    illTyped: [{}],
  },
  {
    about: 'allOf: a closed member does not know the others',
    schemas: {
      Closed: object({ a: string }, [], { additionalProperties: false }),
      Subject: { allOf: [ref('Closed'), object({ b: string })] },
    },
    valid: [{ a: 'a' }],
    invalid: [{ b: 'b' }],
    illTyped: [{ a: 1 }],
  },
  {
    about: 'allOf: a base that refers back to what extends it',
    schemas: {
      Alias: ref('Base'),
      Base: object({ id: string, child: ref('Subject') }, ['id']),
      Subject: { allOf: [ref('Alias'), object({ n: integer }, ['n'])] },
    },
    valid: [{ id: 'a', n: 1, child: { id: 'b', n: 2 } }],
    illTyped: [{ n: 1 }, { id: 'a', n: 1, child: { id: 'b' } }],
  },
  {
    about: 'allOf: bases in a cycle that have nothing to show in a view',
    schemas: {
      Root: object({ child: { ...ref('Subject'), writeOnly: true } }),
      Middle: { allOf: [ref('Root'), object({ secret: { ...string, writeOnly: true } })] },
      Subject: { allOf: [ref('Middle'), object({ n: integer }, ['n'])] },
    },
    valid: [{ n: 1 }],
    illTyped: [{ n: 'a' }],
  },
  {
    about: 'allOf: a property that narrows its own model, without end',
    schemas: {
      Subject: object({ n: integer, next: { allOf: [ref('Subject'), { required: ['next', 'n'] }] } }),
    },
    valid: [{}],
    illTyped: [{ next: { n: 1 } }],
  },
  {
    about: 'anyOf: a member of any type leaves no import unused',
    schemas: { Named, Subject: { oneOf: [ref('Named'), {}] } },
    valid: [1, {}],
    invalid: [{ name: 'a' }],
  },
  ...Object.entries({
    'its own': { allOf: [{ type: ['object', 'null'] }], properties: { a: string } },
    'its own, beside a reference': { allOf: [ref('Maybe')], properties: { a: string } },
    "a base's": { allOf: [ref('Guessed'), { type: ['object', 'null'] }] },
  }).map(([whose, Subject]) => ({
    about: `allOf: a declared type beats an inferred one: ${whose}`,
    schemas: { Maybe: { type: ['object', 'null'] }, Guessed: { properties: { a: string } }, Subject },
    valid: [null, { a: 'a' }],
    illTyped: [1, { a: 1 }],
  })),
  {
    about: 'allOf: a declared string beats an inferred array',
    schemas: { Subject: { allOf: [{ type: ['string', 'array'] }], items: integer } },
    valid: ['a', [1]],
    illTyped: [['a'], null],
  },
  ...Object.entries({
    'an heir': [object({ a: { type: ['array', 'null'] } }), { a: { items: integer } }],
    'the heir of a closed base': [
      object({ a: { type: ['array', 'null'] } }, [], { additionalProperties: false }),
      { a: { items: integer } },
    ],
    'a base': [object({ a: { items: integer } }), { a: { type: ['array', 'null'] } }],
  }).map(([who, [Base, properties]]) => ({
    about: `allOf: a property keeps its declared type where ${who} only gives its items`,
    schemas: { Base, Subject: { allOf: [ref('Base'), object(properties)] } },
    valid: [{ a: null }, { a: [1] }],
    illTyped: [{ a: ['a'] }, { a: 1 }],
  })),
  {
    about: 'discriminator: members that share a tag take a value that fits both',
    schemas: {
      X: ofKind('x'),
      Y: ofKind('y'),
      OtherX: object({ kind: { const: 'x' }, more: string }, ['kind', 'more']),
      Subject: byKind('X', 'OtherX', 'Y'),
    },
    valid: [{ kind: 'x', more: 'a' }, { kind: 'x' }, { kind: 'y' }],
    illTyped: [{ kind: 'z' }, { kind: 'y', y: 'a' }],
  },
  {
    about: 'patternProperties: the start or the end of a key gives its value a type',
    schemas: {
      Subject: object({ 'n-own': { minimum: 0 }, name: string }, [], {
        patternProperties: { '^n-': integer, '^n-one.*$': { enum: [1, 'a'] }, '\\.txt$': string, '^x-': {} },
      }),
    },
    valid: [{ 'n-a': 1, 'n-one': 1, 'n-own': 2, 'a.txt': 'a', name: 'a', other: [] }],
    illTyped: [{ 'n-a': 'a' }, { 'n-one': 2 }, { 'a.txt': 1 }],
  },
  ...['.*', '^.+$', ''].map((pattern) => ({
    about: `patternProperties: "${pattern}" is for all keys`,
    schemas: { Subject: { type: 'object', patternProperties: { [pattern]: integer } } },
    valid: [{ a: 1 }],
    illTyped: [{ a: 'a' }],
  })),
  {
    about: 'allOf: nothing is inferred for a member',
    schemas: { Subject: { allOf: [{ properties: { a: string } }] } },
    valid: [1, null, { a: 'a' }],
    illTyped: [{ a: 1 }],
  },
  {
    about: 'oneOf: members without a type leave only objects',
    schemas: {
      Subject: {
        oneOf: [
          { properties: { a: string }, required: ['a'] },
          { properties: { b: string }, required: ['b'] },
        ],
      },
    },
    valid: [{ a: 'a' }, { b: 'b' }],
    invalid: [{ a: 'a', b: 'b' }],
    illTyped: ['a', null, {}],
  },
  {
    about: 'discriminator: names are the tags without a mapping',
    schemas: {
      Cat,
      Dog,
      Subject: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
    },
    valid: [
      { kind: 'Cat', lives: 9 },
      { kind: 'Dog', tricks: [] },
    ],
    illTyped: [
      { kind: 'Cat', tricks: [] },
      { kind: 'Fox', lives: 1 },
    ],
  },
  {
    about: 'discriminator: a parent that is the union of its children',
    schemas: {
      Subject: {
        ...object({ kind: string, name: string }, ['kind', 'name']),
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', dog: '#/components/schemas/Dog' } },
      },
      Cat: { allOf: [ref('Subject'), object({ lives: integer }, ['lives'])] },
      Dog: { allOf: [ref('Subject'), object({ friend: ref('Subject') })] },
    },
    valid: [{ kind: 'dog', name: 'a', friend: { kind: 'cat', name: 'b', lives: 1 } }],
    illTyped: [
      { kind: 'cat', name: 'a' },
      { kind: 'cat', lives: 1 },
      { kind: 'Cat', name: 'a', lives: 1 },
    ],
  },
  {
    about: 'discriminator: inherited from a parent that all members extend',
    schemas: {
      Pet: object({ kind: string }, ['kind'], {
        discriminator: { propertyName: 'kind', mapping: { c: 'Cat', d: 'Dog' } },
      }),
      Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
      Dog: { allOf: [ref('Pet'), object({ bark: string })] },
      Subject: { oneOf: [ref('Cat'), ref('Dog')] },
    },
    valid: [{ kind: 'c' }, { kind: 'd', bark: 'a' }],
    illTyped: [{ kind: 'c', lives: 'a' }, { kind: 'x' }],
  },
  {
    about: 'discriminator: a default branch, and tags that are numbers',
    openapi: '3.2.0',
    schemas: {
      One: object({ v: integer, a: string }, ['v', 'a']),
      Other: object({ v: integer, z: string }, ['z']),
      Subject: {
        oneOf: [ref('One'), ref('Other')],
        discriminator: { propertyName: 'v', mapping: { 1: 'One' }, defaultMapping: 'Other' },
      },
    },
    valid: [{ v: 1, a: 'a' }, { v: 7, z: 'z' }, { z: 'z' }],
    invalid: [{ v: 1, z: 'z' }],
    illTyped: [{ v: 7, a: 'a' }],
  },
  {
    about: 'maps: patterns beside declared and additional properties',
    schemas: {
      Subject: object({ id: string }, [], {
        patternProperties: { '^x-': integer },
        additionalProperties: { type: 'boolean' },
      }),
    },
    valid: [{ id: 'a', 'x-a': 1, b: true }],
    invalid: [{ 'x-a': true }, { b: 1 }],
    illTyped: [{ b: [] }, { id: 1 }],
  },
  {
    about: 'maps: a closed object without properties is empty',
    schemas: { Subject: { type: 'object', additionalProperties: false } },
    valid: [{}],
    illTyped: [{ a: 1 }],
  },
  {
    about: 'maps: an object that only requires keys takes others too',
    schemas: { Subject: { type: 'object', required: ['a'] } },
    valid: [{ a: null, b: 1 }],
    illTyped: [{}],
  },
  {
    about: 'keys: names that objects inherit',
    schemas: { Subject: object({ constructor: string, toString: integer, valueOf: {} }, ['valueOf']) },
    valid: [{ valueOf: 1 }, { valueOf: 1, constructor: 'a', toString: 1 }],
    invalid: [{}],
    illTyped: [{ valueOf: 1, constructor: 1 }],
  },
  {
    about: 'keys: a declared __proto__',
    schemas: { Subject: object(proto(string), ['__proto__']) },
    valid: [proto('a')],
    illTyped: [{}, proto(1)],
  },
  {
    about: 'keys: __proto__ in a map',
    schemas: { Subject: { type: 'object', additionalProperties: integer } },
    valid: [proto(1)],
    illTyped: [proto('a')],
  },
  {
    about: 'enum: objects and arrays are compared by content',
    schemas: { Subject: { enum: [{ a: [1], b: null }, [], 'x', '__proto__'] } },
    valid: [{ b: null, a: [1] }, [], '__proto__'],
    illTyped: [{ a: [2], b: null }, [1]],
  },
  {
    about: 'enum: values are held to the other keywords',
    schemas: {
      Color: { enum: ['red', 'green', 'blue'] },
      Subject: { ...ref('Color'), enum: ['red', 'blue', 'pink'], maxLength: 3 },
    },
    valid: ['red'],
    illTyped: ['blue', 'pink'],
  },
  {
    about: 'conditions: a property that only a branch declares',
    schemas: {
      Subject: object({ kind: string }, ['kind'], {
        if: { properties: { kind: { const: 'a' } } },
        then: { properties: { size: integer }, required: ['size'] },
      }),
    },
    valid: [
      { kind: 'a', size: 1 },
      { kind: 'b', size: 'any' },
    ],
    invalid: [{ kind: 'a' }, { kind: 'a', size: 'x' }],
  },
  {
    about: 'defaults: assertions see the value without them',
    schemas: {
      Subject: object({ a: { ...string, default: 'x' }, b: string }, [], {
        minProperties: 1,
        dependentRequired: { a: ['b'] },
      }),
    },
    valid: [{ b: 'b' }, { a: 'a', b: 'b' }],
    invalid: [{}, { a: 'a' }],
  },
  {
    about: 'defaults: a required property stays required',
    schemas: { Subject: object({ a: { ...string, default: 'x' } }, ['a']) },
    valid: [{ a: 'a' }],
    illTyped: [{}],
  },
  {
    about: 'numbers: integers beyond 2^53, and multiples of large numbers',
    schemas: { Subject: { type: 'integer', format: 'int64', multipleOf: 3 } },
    valid: [3e17, 0, -9],
    invalid: [1e17, 1.5, 1e-20],
  },
  {
    about: 'tuples: draft 4 spelling, with a missing element of any type',
    schemas: {
      Subject: { type: 'array', items: [string, {}], additionalItems: integer, minItems: 2, maxItems: 3 },
    },
    valid: [
      ['a', null],
      ['a', {}, 1],
    ],
    invalid: [['a', 1, 2, 3]],
    illTyped: [['a'], ['a', 1, 'x']],
  },
  ...[
    ['Unicode classes', '^\\p{L}.$', 'é😀', '1a'],
    ['a dash after a class', '^[\\w-.]+$', 'a-.', 'a b'],
    ['needless escapes beside a Unicode class', '^\\p{Lu}\\_\\-$', 'É_-', 'p{Lu}_-'],
    ['a bare brace', '^a{b$', 'a{b', 'ab'],
    ['halves of a surrogate pair', '^[\\uD800-\\uDBFF][\\uDC00-\\uDFFF]$', '😀', 'ab'],
    ["other engines' anchors and a leading flag", '(?i)\\Aab\\z', 'AB', 'Aabz'],
    ['a line break', '^a\nb\u2028$', 'a\nb\u2028', 'ab'],
  ].map(([about, pattern, valid, invalid]) => ({
    about: `patterns: ${about}`,
    schemas: { Subject: { type: 'string', pattern } },
    valid: [valid],
    invalid: [invalid],
  })),
]
