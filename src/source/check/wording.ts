import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Problem } from '../../diagnostics/types.ts'
import type { Finding } from './findings.ts'

type Wording = Pick<Problem, 'message' | 'hint'>

/** What the members of these sections need, for when no one field can be blamed. */
const needs = new Map([
  [
    'parameters',
    'A path parameter needs "required: true". In Swagger 2.0, a body has a "schema" and any other parameter a "type".',
  ],
  ['responses', 'A response needs a "description".'],
  ['securityDefinitions', 'Give it the fields that its "type" and its "flow" need, and no others.'],
])

/** Puts a finding in the words of someone who edits the description. `value` is what its path leads to. */
export function wording({ kind, path, detail }: Finding, value: unknown, specification: string): Wording {
  const key = path.at(-1)
  const subject = key === undefined ? 'This file' : /^\d{1,2}$/.test(key) ? 'This item' : `"${key}"`
  const lookUp = `Compare it with the ${specification} specification.`
  switch (kind) {
    case 'unexpected':
      return {
        message: `${specification} does not allow "${key}" here.`,
        hint: 'Check its spelling and its indentation. A field of your own must start with "x-".',
      }
    case 'missing': {
      const isEither = detail === 'schema' || detail === 'content'
      const hasChoice =
        isEither && /^(?:parameters|headers)$/.test(path.at(-2) ?? '') && !specification.startsWith('Swagger')
      const field = hasChoice ? '"schema" or "content"' : `"${detail}"`
      return { message: `${subject} has no ${field}.`, hint: `Add it: ${specification} requires it.` }
    }
    case 'choice': {
      const guess =
        typeof value === 'string'
          ? didYouMean(
              value,
              detail.split(', ').filter((other) => other !== value),
            )
          : undefined
      const shown = typeof value === 'object' && value !== null ? 'this value' : JSON.stringify(value)
      return {
        message: `${subject} cannot be ${shown}.`,
        hint: guess ?? (detail ? `Use one of: ${detail}.` : lookUp),
      }
    }
    case 'type': {
      const lacksQuotes = detail === 'string' && typeof value !== 'object'
      const isFlag = key === 'required' && detail === 'array'
      const hint = isFlag ? 'List the property in the "required" of the object that has it.' : lookUp
      return {
        message: `${subject} must be of type ${detail.replaceAll(',', ' or ')}.`,
        hint: lacksQuotes ? 'Put it in quotes.' : hint,
      }
    }
    case 'name':
      return { message: `${subject} does not match the pattern ${detail}.`, hint: lookUp }
    case 'no-match':
      return {
        message: `${subject} has none of the forms that ${specification} allows here.`,
        hint: needs.get(path.at(-2) ?? '') ?? lookUp,
      }
    case 'other': {
      // The validator starts its own messages with the keyword that failed.
      const sentence = detail.replace(/^(?:[a-z]\w* )?(?=must )/, `${subject} `).replace(' NOT ', ' not ')
      return { message: sentence.replace(/\.?$/, '.'), hint: lookUp }
    }
  }
}
