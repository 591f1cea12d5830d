import { awkwardTexts, patternFor, refTo } from './awkward.ts'
import { description } from './project.ts'

/** Each text is the name, the description, the default and the pattern of something, a value of an enum, and a tag. */
export function awkwardModels(count) {
  const texts = awkwardTexts(count)
  const byText = (make) => Object.fromEntries(texts.map((text) => [text, make(text)]))
  const api = description({
    ...byText((text) => ({ type: 'object', description: text, properties: { kind: { type: 'string' } } })),
    Holder: {
      type: 'object',
      properties: byText((text) => ({
        type: 'string',
        description: text,
        default: text,
        pattern: patternFor(text),
      })),
    },
    Demands: { type: 'object', required: texts, properties: byText(() => ({ type: 'string' })) },
    Choice: { type: 'string', enum: texts },
    Tagged: { oneOf: texts.map(refTo), discriminator: { propertyName: 'kind' } },
  })
  return { texts, api }
}
