import type { Api, Model } from '../../../model/api.ts'
import type { Memory } from '../../../model/memory.ts'
import { isSame } from '../../../model/same.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { modelKinds } from './json-kinds.ts'
import { localSummary } from './local-summary.ts'
import type { Naming } from './names.ts'
import { type Summary, type Survey, survey } from './survey.ts'

/** The survey, which is the very one of the last run if no edit shows in it. Adding a plain property does not. */
export function surveyAgain(api: Api, naming: Naming, memory: Memory | undefined): Survey {
  if (!memory) return survey(api, naming)
  const models = [...api.models.values()]
  const last = memory.recall(
    'survey',
    'models',
    [api.operations, naming],
    () => ({ models, found: survey(api, naming, memory) }),
    ({ models: before, found }) =>
      before.length === models.length &&
      models.every((model, index) => looksTheSame(before[index] as Model, model, found)),
  )
  last.models = models
  return last.found
}

function looksTheSame(a: Model, b: Model, found: Survey): boolean {
  const isNamedAlike = a.id === b.id && a.name === b.name && a.rename === b.rename && a.origin === b.origin
  if (!isNamedAlike || !isSame(a.qualifiers, b.qualifiers)) return false
  if (a.schema === b.schema) return true
  // Any summary will do for a new model: the reference to it is a difference already.
  const summaryOf = (id: ModelId): Summary =>
    found.summaries.get(id) ?? (found.summaries.get(a.id) as Summary)
  const seenIn = (schema: Schema): unknown => [modelKinds(schema, summaryOf), localSummary(schema, summaryOf)]
  return (
    isSame(withoutProperties(a.schema), withoutProperties(b.schema)) &&
    isSame(seenIn(a.schema), seenIn(b.schema))
  )
}

function withoutProperties({ properties, required, description, ...rest }: Schema): unknown {
  return rest
}
