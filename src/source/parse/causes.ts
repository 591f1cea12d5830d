import type { Failure } from '../failure.ts'
import { type Flaw, positionIn } from './flaw.ts'

export const noBreakSpace: Failure = {
  code: 'syntax-error',
  message: 'This is a no-break space, as in text copied from a web page.',
  hint: 'Replace each of them with a plain space.',
}

const causes: [RegExp, Failure][] = [
  [
    /^(?:<{7}|>{7})(?: |$)/m,
    {
      code: 'merge-conflict',
      message: 'The file has an unresolved merge conflict.',
      hint: 'Keep one side, and remove the <<<<<<<, ======= and >>>>>>> lines.',
    },
  ],
  [
    /^```/m,
    {
      code: 'syntax-error',
      message: 'This is a Markdown code fence, which is neither JSON nor YAML.',
      hint: 'Keep only what is between the ``` lines.',
    },
  ],
]

/** A parser stumbles some way after the accidents of merging and pasting. This names them instead. */
export function likelyCause(text: string, flaw: Flaw): Flaw {
  if (flaw.code !== 'syntax-error' || Array.isArray(flaw.at)) return flaw
  for (const [pattern, cause] of causes) {
    const match = pattern.exec(text)
    if (match) return { ...cause, at: positionIn(text, match.index) }
  }
  // Elsewhere, or far from the error, it may be part of a text.
  const { line } = flaw.at
  const first = Math.max(1, line - 1)
  for (const [index, content] of text
    .split('\n', line)
    .slice(first - 1)
    .entries()) {
    const before = /^[ -]*(?:[^\s:]+:)?(?=\u00a0)/.exec(content.slice(0, 1000))?.[0]
    if (before !== undefined)
      return { ...noBreakSpace, at: { line: first + index, column: before.length + 1 } }
  }
  return flaw
}
