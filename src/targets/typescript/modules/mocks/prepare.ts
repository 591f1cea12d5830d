import type { Place } from '../../../../diagnostics/place.ts'
import type { Model } from '../../../../model/api.ts'
import type { Preparing } from '../contract.ts'
import { mockModels } from './models.ts'
import { mockName } from './print.ts'
import { type MockedReply, mockMethods } from './replies.ts'
import { costOf, FLAW, type Neighbours, settle, unmarked } from './settle.ts'
import { childrenOf, type Template } from './template.ts'

const IMPOSSIBLE: Template = { kind: 'maker', name: 'impossible' }

/** The templates of all mocks, by view and model, and by an operation's first function. Each that has no valid value gets a warning. */
export function prepare(preparing: Preparing): Map<string, unknown> {
  const { api, endpoints, survey, report, remember } = preparing

  function checked(template: Template, neighbours: Neighbours, subject: string, at: Place): Template {
    const cost = costOf(template, neighbours)
    if (cost < FLAW) return template
    const part = flawIn(template, neighbours)
    const reason =
      part?.kind === 'unmet'
        ? `No value was found that satisfies ${part.path}`
        : part
          ? `It requires ${api.models.get(part.id)?.name}, which ${neighbours.isRecursive(part.id) ? 'leads back to it' : 'has no valid mock'}`
          : 'Its smallest value is too large'
    report({
      code: 'mock-invalid',
      message: `${subject} ${cost === Infinity ? 'throws' : 'fails its validator'}. ${reason}.`,
      hint: 'Look for keywords that contradict each other, or members of a "oneOf" that are alike. If a valid value exists, give it as an "example".',
      at,
    })
    return cost === Infinity ? IMPOSSIBLE : template
  }

  const prepared = new Map<string, unknown>()
  const read = mockModels(preparing, 'read')
  const views = { read, write: mockModels(preparing, 'write', read) }
  for (const [id, summary] of survey.summaries) {
    for (const view of ['read', 'write'] as const) {
      const [names, template] = [summary[view], views[view].templates.get(id)]
      if (!names || !template) continue
      const { at } = (api.models.get(id) as Model).schema
      prepared.set(
        `${view} ${id}`,
        checked(template, views[view].neighbours(summary.cycle), `${mockName(names)}()`, at),
      )
    }
  }

  const outside = read.neighbours(undefined)
  const settled = (template: Template): Template => unmarked(settle(template, outside))
  for (const [key, endpoint] of endpoints) {
    if (endpoint.isExcluded || !endpoint.methods.length) continue
    const methods = remember(`replies ${key}`, (inputs) => mockMethods(inputs.endpoint(key), inputs))
    const finish = ({ status, at, body, headers }: MockedReply, name: string): MockedReply => {
      const subject = `The mock reply ${status} of ${name}`
      return {
        status,
        at,
        body: body && { ...body, template: checked(settled(body.template), outside, subject, at) },
        headers: headers.map((header) => ({
          ...header,
          template: checked(settled(header.template), outside, subject, at),
        })),
      }
    }
    prepared.set(
      `replies ${methods[0]?.name}`,
      methods.map(({ name, replies }) => ({ name, replies: replies.map((reply) => finish(reply, name)) })),
    )
  }
  return prepared
}

type Flaw = Extract<Template, { kind: 'unmet' | 'model' }>

/** The part that makes a mock invalid. One of its own comes before a model that it names. */
function flawIn(template: Template, neighbours: Neighbours): Flaw | undefined {
  if (costOf(template, neighbours) < FLAW) return undefined
  if (template.kind === 'unmet' || template.kind === 'model') return template
  const flaws = childrenOf(template).flatMap((child) => flawIn(child, neighbours) ?? [])
  return flaws.find(({ kind }) => kind === 'unmet') ?? flaws[0]
}
