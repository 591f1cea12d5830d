import type { Place } from '../../../../diagnostics/place.ts'
import type { Model } from '../../../../model/api.ts'
import type { Preparing } from '../contract.ts'
import { mockModels } from './models.ts'
import { mockName } from './print.ts'
import { type MockedReply, mockMethods } from './replies.ts'
import { costOf, FLAW, type Neighbours, settle, unmarked } from './settle.ts'
import { childrenOf, type Template } from './template.ts'

const IMPOSSIBLE: Template = { kind: 'maker', name: 'impossible' }

/** The mock that a warning would be about. */
interface Subject {
  name: string
  at: Place
  /** A reply that fails only for a model's sake adds nothing to that model's warning. */
  isReply?: boolean
}

/**
 * The templates of all mocks: a model's by its view and id, and an operation's by the name of its first function.
 * Each that has no valid value gets a warning.
 */
export function prepare(preparing: Preparing): Map<string, unknown> {
  const { api, endpoints, survey, remember } = preparing
  const prepared = new Map<string, unknown>()
  const read = mockModels(preparing, 'read')
  const views = { read, write: mockModels(preparing, 'write', read) }
  for (const [id, summary] of survey.summaries) {
    for (const view of ['read', 'write'] as const) {
      const [names, template] = [summary[view], views[view].templates.get(id)]
      if (!names || !template) continue
      const subject = { name: `${mockName(names)}()`, at: (api.models.get(id) as Model).schema.at }
      prepared.set(
        `${view} ${id}`,
        checked(template, views[view].neighbours(summary.cycle), subject, preparing),
      )
    }
  }

  const outside = read.neighbours(undefined)
  function finished({ status, at, body, headers }: MockedReply, name: string): MockedReply {
    const subject = { name: `The mock reply ${status} of ${name}`, at, isReply: true }
    const finish = <Part extends { template: Template }>(part: Part): Part => ({
      ...part,
      template: checked(unmarked(settle(part.template, outside)), outside, subject, preparing),
    })
    return { status, at, body: body && finish(body), headers: headers.map(finish) }
  }
  for (const [key, endpoint] of endpoints) {
    if (endpoint.isExcluded || !endpoint.methods.length) continue
    const methods = remember(`replies ${key}`, (inputs) => mockMethods(inputs.endpoint(key), inputs))
    prepared.set(
      `replies ${methods[0]?.name}`,
      methods.map(({ name, replies }) => ({ name, replies: replies.map((reply) => finished(reply, name)) })),
    )
  }
  return prepared
}

/** Warns of an invalid mock. One that would never end throws in its place. */
function checked(
  template: Template,
  neighbours: Neighbours,
  { name, at, isReply }: Subject,
  { api, report }: Preparing,
): Template {
  const cost = costOf(template, neighbours)
  if (cost < FLAW) return template
  const flaw = flawIn(template, neighbours)
  let reason = 'Its smallest value is too large'
  if (flaw?.kind === 'unmet') reason = `No value was found that satisfies ${flaw.path}`
  else if (flaw) {
    const why = neighbours.isRecursive(flaw.id) ? 'leads back to it' : 'has no valid mock'
    reason = `It requires ${api.models.get(flaw.id)?.name}, which ${why}`
  }
  if (!isReply || flaw?.kind !== 'model') {
    report({
      code: 'mock-invalid',
      message: `${name} ${cost === Infinity ? 'throws' : 'fails its validator'}. ${reason}.`,
      hint: 'Look for keywords that contradict each other, such as "additionalProperties: false" beside an "allOf". If a valid value exists, give it as an "example".',
      at,
    })
  }
  return cost === Infinity ? IMPOSSIBLE : template
}

type Flaw = Extract<Template, { kind: 'unmet' | 'model' }>

/** The part that makes a mock invalid. One of its own comes before a model that it names. */
function flawIn(template: Template, neighbours: Neighbours): Flaw | undefined {
  if (costOf(template, neighbours) < FLAW) return undefined
  if (template.kind === 'unmet' || template.kind === 'model') return template
  const flaws = childrenOf(template).flatMap((child) => flawIn(child, neighbours) ?? [])
  return flaws.find(({ kind }) => kind === 'unmet') ?? flaws[0]
}
