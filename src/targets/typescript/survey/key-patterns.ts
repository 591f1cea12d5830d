/** The keys that a template literal type can describe: `^x-` is `x-${string}`. */
export interface KeyTemplate {
  prefix: string
  suffix: string
}

const TEXT = /((?:[\w:@#=, -]|\\[./$-])*)/.source
const ANYTHING = /(?:\.[*+]|\(\.[*+]\)|\(\?:\))/.source
const FORMS = [
  new RegExp(`^\\^${TEXT}(?:${ANYTHING}(?:${TEXT}\\$)?)?$`),
  new RegExp(`^()${ANYTHING}?(?:${TEXT}\\$)?$`),
]

/** Nothing for a pattern that says more than how a key starts and ends. */
export function keyTemplateOf({ source, ignoreCase }: RegExp): KeyTemplate | undefined {
  const match = FORMS.map((form) => form.exec(source)).find(Boolean)
  if (!match || ignoreCase) return undefined
  const [, prefix = '', suffix = ''] = match
  return { prefix: prefix.replaceAll('\\', ''), suffix: suffix.replaceAll('\\', '') }
}

/** Whether every key of `inner` is one of `outer`. */
export function covers(outer: KeyTemplate, inner: KeyTemplate): boolean {
  return inner.prefix.startsWith(outer.prefix) && inner.suffix.endsWith(outer.suffix)
}

export const ANY_KEY: KeyTemplate = { prefix: '', suffix: '' }
