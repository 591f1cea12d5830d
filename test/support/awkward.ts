import fc from 'fast-check'

const PIECES = [
  ...[
    '"',
    "'",
    '`',
    '"""',
    '\\',
    '\\u002a/',
    '\\n',
    '*/',
    '/*',
    '//',
    '(*',
    '*)',
    '<!--',
    '</script>',
    '&amp;',
  ],
  ...['${a}', '{{a}}', '{0}', '{', '}', '$&', '%s', '@', '#', '~', ';', ',', ':', '=', '-', '.', '_', ' '],
  ...['\n', '\r', '\t', '\u2028', '\u2029', '\u0085', '\0', '\0date\0', '\u202e', '\ufeff'],
  ...['../', '..\\', '/', 'C:', 'CON', '__proto__', 'constructor', 'toString', 'class', 'default', 'null'],
  ...['a', 'A', '1', 'é', 'ß', '名', '😀'],
]

/** Text that ends a comment, a literal or a path in some language. */
export const awkwardText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
  .map((pieces) => pieces.join(''))

/** Every piece by itself, and then seeded mixes of them, all different. */
export function awkwardTexts(count, seed = Number(process.env.SEED ?? 1)) {
  return [...new Set([...PIECES, ...fc.sample(awkwardText, { numRuns: count, seed, unbiased: true })])]
}

/** A pattern that matches just this text, with as little escaping as can be. */
export const patternFor = (text) => `^${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`

/** A reference to the schema of this name. */
export const refTo = (name) => ({
  $ref: `#/components/schemas/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`,
})
