import { expect, test } from 'vitest'
import { javadoc, toHtml } from '../../../src/targets/java/javadoc.ts'

test.each([
  [
    '*a* **b** ***c*** snake_case_name 2 * 3',
    '<em>a</em> <strong>b</strong> <em><strong>c</strong></em> snake_case_name 2 * 3',
  ],
  ['`a<b` `` ` `` `open', '<code>a&lt;b</code> <code>`</code> `open'],
  ['a < "b" & c &copy; \\* <b>d</b>', 'a &lt; &quot;b&quot; &amp; c © * <b>d</b>'],
  ['[*a*](/b_(c) "t") ![d](e) [f]', '<a href="/b_(c)" title="t"><em>a</em></a> <img src="e" alt="d" /> [f]'],
  [
    '[a][B] <https://c.example>\n\n[b]: /d',
    '<a href="/d">a</a> <a href="https://c.example">https://c.example</a>',
  ],
  ['a  \nb\r\n\r\nc', 'a<br />\nb\n\nc'],
  ['## a ##\nb\n===\n***', '<h2>a</h2>\n\n<h1>b</h1>\n\n<hr />'],
  ['a\n- b\n  - c\n- d\ne', 'a\n\n<ul>\n<li>b\n<ul>\n<li>c</li>\n</ul>\n</li>\n<li>d\ne</li>\n</ul>'],
  ['2. a\n\n3. b', '<ol start="2">\n<li>\n<p>a</p>\n</li>\n<li>\n<p>b</p>\n</li>\n</ol>'],
  ['> a\nb', '<blockquote>\n<p>a\nb</p>\n</blockquote>'],
  [
    '```json\n{"a"}\n```\n\n\t*b*',
    '<pre><code class="language-json">{&quot;a&quot;}\n</code></pre>\n\n<pre><code>*b*\n</code></pre>',
  ],
  ['<p>*a*</p>\n\n*b*', '<p>*a*</p>\n\n<em>b</em>'],
])('%j', (markdown, html) => {
  expect(toHtml(markdown)).toBe(html)
})

test('text can neither end its comment nor start a tag', () => {
  expect(
    javadoc('a */ \\u002a/\n@deprecated', undefined, [{ head: '@param b', description: 'c@d' }]),
  ).toEqual(['/**', ' * a *&#47; &#92;u002a/', ' * &#64;deprecated', ' *', ' * @param b c@d', ' */'])
})

test.each(['*a ', '[', '[a](', '<a ', '`` ` ', ' ', '![a]'])('survives 20,000 of %j', (text) => {
  expect(toHtml(`${text.repeat(20_000)}end`)).toMatch(/end/)
})
