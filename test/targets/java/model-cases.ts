import { expect } from 'vitest'
import { array, integer, object, ref, returning, string, types } from './support.ts'

const bare = { 'json-property-annotation': 'never' }
const checked = { ...bare, 'bean-validation': 'jakarta' }
const x = object({ x: string })
const many = (count, make) => Array.from({ length: count }, (_, index) => make(`p${index}`))

/** `want` has the outline of each type that matters, and `null` for one that must not exist. */
export const modelCases = [
  {
    name: 'default types, whatever the format',
    schemas: {
      A: object({
        a: { type: 'integer', format: 'int64' },
        b: { type: 'number' },
        c: { type: 'string', format: 'int32' },
        d: { type: 'string', format: 'date', enum: ['2020-01-01'] },
        e: {},
        f: { type: 'integer', enum: [1, 2] },
        g: { type: ['null', 'string', 'integer'] },
        h: { type: 'string', const: 'h' },
      }),
    },
    options: bare,
    want: {
      A: [
        'class A',
        'Long a',
        'Float b',
        'String c',
        'LocalDate d',
        'Object e',
        'Integer f',
        'String g',
        'String h',
      ],
    },
  },
  {
    name: 'maps keep their data, and a named free-form object warns',
    schemas: {
      A: object({ a: ref('Counts'), b: { type: 'object' }, c: { additionalProperties: x }, d: ref('Any') }),
      Counts: { type: 'object', additionalProperties: integer },
      Any: { type: 'object' },
    },
    options: bare,
    want: {
      A: [
        'class A',
        'Map<String, Integer> a',
        'Map<String, Object> b',
        'Map<String, AcadditionalProperties> c',
        'Any d',
      ],
      Counts: null,
    },
    codes: ['java-empty-class'],
  },
  {
    name: 'inline types are named after their parents',
    schemas: {
      Pet: object({ tags: array(x), owner: { oneOf: [x, string] }, home: { anyOf: [x, { type: 'null' }] } }),
    },
    options: bare,
    want: {
      Pet: ['class Pet', 'PetTagsArrayItem[] tags', 'Object owner', 'PetHome home'],
      PetOwnerOneOf0: ['class PetOwnerOneOf0', 'String x'],
    },
  },
  {
    name: 'the first name of a chain wins, and an allOf of one is its part',
    schemas: {
      Use: object({ a: ref('Alias'), b: ref('Same') }),
      Alias: ref('Real'),
      Same: { allOf: [ref('Real')] },
      Real: x,
    },
    options: bare,
    want: { Use: ['class Use', 'Alias a', 'Real b'], Alias: ['class Alias', 'String x'], Same: null },
  },
  {
    name: 'allOf merges at any depth, and the last definition counts',
    schemas: {
      Base: object({ a: { ...string, maxLength: 3 }, b: string }),
      Middle: { allOf: [ref('Base'), object({ c: string })] },
      Top: {
        allOf: [
          ref('Middle'),
          object({ a: integer }, { required: ['b'] }),
          { anyOf: [{ required: ['a'] }, { required: ['c'] }] },
        ],
      },
    },
    options: checked,
    want: { Top: ['class Top', 'Integer a', '@NotNull String b', 'String c'] },
  },
  {
    name: 'clashing names are told apart',
    schemas: {
      'foo-bar': object({ _links: string, links: string, class: string, aClass: string }),
      FooBar: { enum: ['a', 'A', '+1', '-1', ''] },
      Foobar: x,
      Con: x,
    },
    options: bare,
    want: {
      FooBar: ['enum FooBar', 'A_2("a")', 'A("A")', 'V_1("+1")', 'V_1_2("-1")', 'V("")'],
      FooBar2: ['class FooBar2', 'String links2', 'String links', 'String aClass2', 'String aClass'],
      Con_: ['class Con_', 'String x'],
    },
  },
  {
    name: 'models may be named like java.lang classes and like imports',
    schemas: {
      String: object({ a: { ...string }, b: array({ ...string, minLength: 1 }), c: ref('List'), d: {} }),
      List: { enum: ['x'] },
      Object: x,
      Size: x,
      IllegalArgumentException: x,
    },
    map: types('array => java.util.List'),
    options: checked,
    want: {
      String: [
        'class String',
        'java.lang.String a',
        'List<java.lang.@Size(min = 1) String> b',
        expect.stringMatching(/^\w+\.model\.List c$/),
        'java.lang.Object d',
      ],
    },
  },
  {
    name: "a record avoids Object's methods",
    schemas: { A: object({ toString: string, wait: string }) },
    options: { ...bare, 'model-type': 'record' },
    want: { A: ['record A', 'String aToString', 'String aWait'] },
  },
  {
    name: "past the JVM's limits, a record is a class and an enum is a string",
    schemas: {
      Fits: object(Object.fromEntries(many(254, (name) => [name, string]))),
      Wide: object(Object.fromEntries(many(255, (name) => [name, string]))),
      Long: { enum: many(3000, String) },
      Holder: object({ a: { enum: many(3001, String) } }),
    },
    options: { ...bare, 'model-type': 'record' },
    want: {
      Fits: expect.arrayContaining(['record Fits']),
      Wide: expect.arrayContaining(['class Wide']),
      Long: expect.arrayContaining(['P2999("p2999")']),
      Holder: ['record Holder', 'String a'],
    },
    codes: ['java-limit', 'java-limit'],
  },
  {
    name: 'json-property-annotation: auto',
    schemas: { A: object({ a: string, 'b-c': string, d: { ...string, readOnly: true } }) },
    options: { 'json-property-annotation': 'auto' },
    want: {
      A: [
        'class A',
        'String a',
        '@JsonProperty("b-c") String bC',
        '@JsonProperty(value = "d", access = JsonProperty.Access.READ_ONLY) String d',
      ],
    },
  },
  {
    name: '@Valid stops where a cycle closes',
    schemas: {
      Tree: object({ leaf: ref('Leaf'), more: array(ref('Leaf')), kids: array(ref('Tree')) }),
      Leaf: object({ tree: ref('Tree') }),
    },
    options: checked,
    want: {
      Tree: ['class Tree', '@Valid Leaf leaf', '@Valid Leaf[] more', 'Tree[] kids'],
      Leaf: ['class Leaf', 'Tree tree'],
    },
  },
  {
    name: 'a constraint goes only on a class that suits it',
    schemas: {
      A: object({
        a: { type: 'string', format: 'uuid', maxLength: 36 },
        b: { type: 'string', format: 'binary', maxLength: 9, pattern: 'x' },
        c: { type: 'number', exclusiveMinimum: 0.5, minimum: 0 },
        d: { type: 'number', format: 'double', maximum: 1 },
        e: { type: 'string', format: 'date', pattern: 'x' },
        f: { type: 'string', minLength: 0, maxLength: 2 ** 40 },
      }),
    },
    map: types(
      'string:uuid => java.util.UUID',
      'string:binary => byte[]',
      'number => java.math.BigDecimal',
      'number:double => java.lang.Double',
    ),
    options: checked,
    want: {
      A: [
        'class A',
        'UUID a',
        '@Size(max = 9) byte[] b',
        '@DecimalMin(value = "0.5", inclusive = false) BigDecimal c',
        'Double d',
        'LocalDate e',
        'String f',
      ],
    },
  },
  {
    name: 'lines ignore where a schema stands, and formats must be equal',
    schemas: {
      A: object({ a: string, b: ref('Id'), c: ref('Code'), d: x }),
      Id: { type: 'string', format: 'id' },
      Code: integer,
    },
    map: {
      parameters: [{ type: 'string => java.lang.CharSequence' }, { name: 'Code => long' }],
      ...types('Id => java.util.UUID', 'object => java.util.Map'),
    },
    options: bare,
    want: { A: ['class A', 'CharSequence a', 'String b', 'long c', 'Ad d'] },
    codes: ['mapping-unmatched', 'mapping-unmatched'],
  },
  {
    name: 'annotations go where their targets allow',
    schemas: { A: object({ b: ref('B'), c: ref('C') }), B: x, C: { enum: ['c'] } },
    map: {
      ...types('B @ java.lang.SuppressWarnings(["a", "b"])', 'C @ Deprecated', 'string @ lombok.Builder'),
      schemas: [{ type: 'B @ com.fasterxml.jackson.annotation.JsonIgnore' }],
    },
    options: bare,
    want: {
      A: ['class A', '@JsonIgnore B b', '@Deprecated C c'],
      B: ['@SuppressWarnings({"a", "b"}) class B', 'String x'],
      C: ['enum C', 'C("c")'],
    },
  },
  {
    name: 'a null wrapper holds models, and a global one is ignored',
    schemas: {
      A: object({ a: { ...ref('B'), type: ['object', 'null'] } }),
      B: x,
      C: object({ c: { type: ['string', 'null'] } }),
    },
    paths: { '/a': returning(ref('A')), '/c': returning(ref('C')) },
    map: { null: 'java.util.Optional', paths: { '/a': { null: 'java.util.Optional = Optional.empty()' } } },
    options: bare,
    want: {
      A: ['class A', 'Optional<B> a = Optional.empty()'],
      B: ['class B', 'String x'],
      C: ['class C', 'String c'],
    },
    codes: ['mapping-skipped'],
  },
  {
    name: 'only a oneOf of classes is an interface',
    schemas: {
      U: { oneOf: [ref('A'), x] },
      V: { oneOf: [ref('A'), array(ref('V'))] },
      A: object({ u: ref('U'), v: ref('V') }),
    },
    options: { ...bare, 'one-of-interface': true },
    want: { U: ['interface U'], V: null, A: ['class A implements U', 'U u', 'Object v'] },
  },
  {
    name: "Jsome's rules and keys",
    schemas: {
      Order: object({
        id: string,
        secret: string,
        n: integer,
        state: { enum: ['new', 'paid'] },
        day: { ...string, format: 'date' },
        old: { ...string, default: 'x' },
      }),
    },
    mapping: {
      global: { typeNamePrefix: 'Api' },
      rules: {
        Order: { name: 'PURCHASE' },
        'Order.id': { type: 'Guid', name: 'orderID', validation: { required: true, message: 'No {id}' } },
        'Order.secret': { include: false },
        'Order.n': { default: 1, validation: { minimum: 1 } },
        'Order.state': { default: 'paid' },
        'Order.day': { default: '2020-01-31' },
      },
    },
    options: checked,
    want: {
      ApiPURCHASE: [
        'class ApiPURCHASE',
        String.raw`@NotNull(message = "No \\{id\\}") UUID orderID`,
        '@DecimalMin("1") Integer n = 1',
        'ApiPurchasestate state = ApiPurchasestate.PAID',
        'LocalDate day = LocalDate.parse("2020-01-31")',
        'String old',
      ],
    },
  },
  {
    name: 'a line may name the array that holds its own schema',
    schemas: { A: object({ b: ref('Items') }), Items: array(ref('Item')), Item: x },
    map: types('Item => java.util.Optional<Items>'),
    options: bare,
    want: { A: ['class A', 'Optional<Optional<Object>[]>[] b'] },
  },
  {
    name: 'the members of a union may extend it',
    schemas: {
      Pet: object(
        { kind: string },
        { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      ),
      Cat: { allOf: [ref('Pet'), x] },
      Dog: { allOf: [ref('Pet'), object({ y: string })] },
    },
    options: { ...bare, 'one-of-interface': true },
    want: {
      Pet: [
        '@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "kind", visible = true) @JsonSubTypes({ @JsonSubTypes.Type(value = Cat.class, name = "Cat"), @JsonSubTypes.Type(value = Dog.class, name = "Dog") }) interface Pet',
      ],
      Cat: ['@JsonTypeInfo(use = JsonTypeInfo.Id.NONE) class Cat implements Pet', 'String kind', 'String x'],
    },
  },
  {
    name: 'lines in other languages are skipped',
    schemas: { A: object({ a: { ...string, format: 'date-time' } }) },
    map: types(
      'string:date-time => Date',
      'string:date-time => System.DateTime',
      'string:date-time => java.time.Instant',
      'A @ beta',
    ),
    options: bare,
    want: { A: ['class A', 'Instant a'] },
    codes: ['mapping-skipped', 'mapping-skipped', 'mapping-skipped'],
  },
  {
    name: 'a primitive long counts twice towards the limit of a record',
    schemas: { A: object(Object.fromEntries(many(128, (name) => [name, integer]))) },
    map: types('integer => long'),
    options: { ...bare, 'model-type': 'record' },
    want: { A: expect.arrayContaining(['class A', 'long p127']) },
    codes: ['java-limit'],
  },
]
