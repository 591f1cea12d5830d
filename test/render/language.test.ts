import { describe, expect, test } from 'vitest'
import { compileTemplate } from '../../src/render/custom/compile.ts'

const variables = {
  Name: 'value',
  Text: 'value',
  Zero: 'value',
  Blank: 'value',
  Absent: 'value',
  Yes: 'flag',
  No: 'flag',
  None: ['value'],
  Items: [{ Id: 'value' }],
}
const view = {
  Name: 'Pet',
  Text: '<a> & "q" \'x\' `=` é😀',
  Zero: 0,
  Blank: '',
  Yes: true,
  No: false,
  None: [],
  Items: [{ Id: 'a' }, { Id: 'b' }],
}

/** The output, or the problems. */
function run(text, isDotNet = false) {
  const problems = []
  const template = compileTemplate({ file: 't.hbs', text }, variables, isDotNet, (each) =>
    problems.push(each),
  )
  try {
    if (problems.length === 0) return template.render(view)
  } catch (error) {
    problems.push(error.problem)
  }
  return problems.map(({ code, at, message, hint }) => `${at.line}:${at.column} ${code} ${message} ${hint}`)
}

test.each([
  ['{{Text}}', view.Text],
  ['{{Yes}} {{Zero}}{{Zero}} [{{Absent}}]', 'true 00 []'],
  ['{{#each Items as |item i|}}{{i}}{{item.Id}}{{../Name}}{{@root.Zero}}{{/each}}', '0aPet01bPet0'],
  ['{{#each Items}}{{#if Id}}{{../Name}}{{/if}}{{else}}{{Name}}{{/each}}', 'PetPet'],
  ['{{Items.length}} {{Items.[1].Id}} {{lookup this "Name"}} {{"Name"}}', '2 b Pet Pet'],
  ['{{#Items}}{{Id}}{{/Items}}{{#Yes}}{{Name}}{{/Yes}}{{^No}}!{{/No}}', 'abPet!'],
  ['{{#if No}}a{{else if Yes}}b{{/if}}', 'b'],
  ['{{#*inline "row"}}<{{Id}}>{{/inline}}{{#each Items}}{{> row}}{{/each}}', '<a><b>'],
  ['a\n  {{#if Yes}}\n  b\n  {{/if}}\n{{! c }}\n{ {{~Name~}} } \\{{d}}', 'a\n  b\n{Pet} {{d}}'],
  ['[{{indent Absent}}]{{hang Name}} {{add (add 1 2) "3"}}', '[] Pet 6'],
])('%s', (text, want) => {
  expect(run(text)).toBe(want)
})

describe('for Jsome', () => {
  // What Handlebars.Net 2.1.6 prints.
  test.each([
    ['{{Text}}', "&lt;a&gt; &amp; &quot;q&quot; 'x' `=` &#233;&#55357;&#56832;"],
    ['{{{Text}}}', view.Text],
    ['{{Yes}} {{{No}}} {{Zero}}{{Zero}} [{{Absent}}]', 'True False 00 []'],
    ['{{name}} {{NAME}} {{Add 1 2}}', 'Pet Pet 3'],
    [
      '{{#each items}}{{@first}}{{@Index}}{{this.id}}{{@value.Id}}{{../name}} {{/each}}',
      'True0aaPet False1bbPet ',
    ],
    ['{{Items.Count}} {{Items.0.Id}} {{Name.Length}}', '2 a 3'],
    ['{{#if Zero}}y{{/if}}{{#if None}}y{{/if}}{{#if Blank}}y{{/if}}', ''],
    [
      '{{#Zero}}y{{/Zero}}{{#Blank}}y{{/Blank}}{{#with Zero}}y{{else}}n{{/with}}{{#Name}}{{this}}{{/Name}}',
      'nPet',
    ],
  ])('%s', (text, want) => {
    expect(run(text, true)).toBe(want)
  })

  test.each([
    ['snake_case "ShipDate"', 'ship_date'],
    ['snake_case "UserID"', 'user_i_d'],
    ['snake_case "ON_HOLD"', 'on_hold'],
    ['proto_type "int?"', 'int32'],
    ['proto_type "List<long>"', 'repeated int64'],
    ['proto_type "decimal"', 'double'],
    ['proto_type "Guid"', 'string'],
    ['proto_type "DateTime"', 'google.protobuf.Timestamp'],
    ['proto_type "Dictionary<string, object>?"', 'map<string, google.protobuf.Value>'],
    ['proto_type "List<List<int>>"', 'repeated google.protobuf.ListValue'],
    ['proto_type "Dictionary<string, Dictionary<string, int>>"', 'map<string, google.protobuf.Struct>'],
    ['proto_type "Pet"', 'Pet'],
  ])('%s', (call, want) => {
    expect([run(`{{{${call}}}}`, true), run(`{{${call}}}`, true)]).toEqual([want, want])
  })
})

test.each([
  ['a\n {{#if Yes}}\n{{#each Items}}{{/each}}\n', /^2:2 template-syntax This block is never closed/],
  ['{{#if Yes}}\n{{/each}}', /^1:4 template-syntax .*Close it with "{{\/if}}"/],
  ['a\n\nb {{/if}}', /^3:3 template-syntax This tag belongs to no open block/],
  ['a\n\nb {{else}}', /^3:3 template-syntax This tag belongs to no open block/],
  ['a\nb {{Name}\nc\n', /^2:3 template-syntax This tag is not closed/],
  ['a\nb {{Name', /^2:3 template-syntax This tag is not closed/],
  ['a\n{a: {{Name}}}', /^2:5 template-syntax .*more braces/],
  ['a\n\n {{!-- b\nc', /^3:2 template-syntax A comment is never closed/],
  ['{{Name/../Text}}', /^1:3 template-syntax Invalid path/],
  ['---\nextension: md\n---\n\n{{Nmae}}', /^5:3 template-unknown-variable .*Did you mean "Name"/],
  ['{{name}}', /^1:3 template-unknown-variable .*Did you mean "Name"/],
  [
    '{{#if No}}{{#if Whatever}}{{/if}}{{/if}}',
    /^1:17 template-unknown-variable .*The variables here are Name, /,
  ],
  ['{{#each Items}}{{Name}}{{/each}}', /^1:18 template-unknown-variable .*Did you mean "\.\.\/Name"/],
  ['{{#if Yes}}{{../Name}}{{/if}}', /^1:14 template-unknown-variable .*goes up too far/],
  ['{{#each Items}}{{@frist}}{{/each}}', /template-unknown-variable .*Did you mean "@first"/],
  ['{{constructor}}', /template-unknown-variable/],
  ['{{snakecase Name}}', /^1:3 template-unknown-helper .*Did you mean "snake_case"/],
  ['{{#if (eq Name 1)}}{{/if}}', /^1:8 template-unknown-helper .*The helpers are if, /],
  ['{{* deco}}', /^1:1 template-unknown-helper/],
  ['\n{{> header}}', /^2:5 template-unknown-partial/],
  ['{{add 1}}', /^1:3 template-misuse "add" takes two arguments/],
  ['{{#if}}{{/if}}', /^1:4 template-misuse "if" takes one argument/],
  ['{{if Yes}}', /template-misuse "if" needs a block/],
  ['{{Items}}', /template-misuse .*{{#each Items}}/],
  ['{{#each Name}}{{/each}}', /^1:9 template-misuse "Name" is not a list/],
  ['---\n---\n\n {{add Absent 1}}', /^4:2 template-failed .*"add" takes numbers/],
  ['{{#*inline "a"}}{{> a}}{{/inline}}{{> a}}', /template-failed .*calls itself/],
  ['---\nextension: md\n{{Name}}', /^1:1 template-front-matter .*not closed/],
  ['---\nextension md\n---\n', /^2:1 template-front-matter/],
  ['---\nextention: md\n---\n', /^2:1 template-front-matter .*Did you mean "extension"/],
  ['---\nextension: md/../../x\n---\n', /^2:12 template-front-matter .*not an extension/],
  ['---\nextension:\n---\n', /^2:11 template-front-matter .*not an extension/],
])('%j is refused', (text, want) => {
  expect(run(text)).toEqual([expect.stringMatching(want)])
})

test('every wrong name is reported at once', () => {
  expect(run('{{a}}\n{{b c}}\n{{> d}}')).toHaveLength(4)
})
