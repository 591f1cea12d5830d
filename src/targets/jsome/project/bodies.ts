import type { Report } from '../../../diagnostics/types.ts'
import { settingOf } from '../../../mapping/lookup/levels.ts'
import type { Mapping } from '../../../mapping/types.ts'
import type { Api, Content, Model, Operation } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { walk, withCallbacks } from '../../../model/traverse/walk.ts'
import { pascalCase } from '../../naming.ts'

/** The Api with a model for each body that is described in place: `AddPetRequestBody`, `AddPetResponse201`. */
export function withInlineBodies(api: Api, mapping: Mapping): Api {
  return { ...api, models: new Map([...inlineBodies(api, mapping), ...api.models]) }
}

/** Tells a run that has generated no type that `includeInlineBodies` would give it some. */
export function reportInlineBodies(api: Api, mapping: Mapping, report: Report): void {
  const [first] = inlineBodies(api, mapping).values()
  if (!first) return
  report({
    code: 'inline-bodies-skipped',
    message:
      'No type is generated, since the bodies of the operations are described in place and have no names.',
    hint: 'Set "includeInlineBodies: true" under "global" in the mapping file.',
    at: first.schema.at,
  })
}

function inlineBodies({ operations }: Api, mapping: Mapping): Map<ModelId, Model> {
  const included = operations.filter((operation) => !settingOf(mapping, operation, 'exclude'))
  const models = withCallbacks(included).flatMap((operation) => [
    ...modelsOf(operation, operation.body?.contents ?? [], 'RequestBody'),
    ...operation.responses.flatMap(({ contents, status }) =>
      modelsOf(operation, contents, 'Response', status),
    ),
  ])
  return new Map(models.map((model) => [model.id, model]))
}

function modelsOf(operation: Operation, contents: Content[], role: string, status = ''): Model[] {
  const { method, path, operationId = `${method} ${path}`, writtenId = operationId } = operation
  const rank = ({ mediaType }: Content): number => Number(!mediaType.startsWith('application/json'))
  // By their text, since JSON and XML often repeat one schema.
  const models = new Map<string, Model>()
  for (const content of contents.toSorted((a, b) => rank(a) - rank(b))) {
    const subtype = models.size ? (content.mediaType.split(/[/;]/)[1] ?? '') : ''
    for (const schema of [content.schema, content.itemSchema]) {
      if (!schema || !declaresType(schema)) continue
      const shared = componentOf(schema)
      const named = (id: string): string =>
        pascalCase(subtype) +
        (shared === undefined ? pascalCase(id) + role + pascalCase(status) : withRole(shared, role)) +
        (schema === content.itemSchema ? 'Item' : '')
      // The proto lock goes by `name`, which no mapping may change.
      const name = named(writtenId)
      const rename = named(operationId) === name ? undefined : named(operationId)
      const text = JSON.stringify(schema)
      if (!models.has(text))
        models.set(text, { id: schema.at.id, name, rename, qualifiers: [], origin: 'inline', schema })
    }
  }
  return [...models.values()]
}

/** Whether a body needs a type of its own. `Pet`, a list of `Pet` and a string do not. */
function declaresType(root: Schema): boolean {
  let isFound = false
  walk(root, ({ properties, discriminator, enum: values, allOf = [] }) => {
    isFound ||= !!(properties?.length || discriminator || values) || allOf.filter(({ ref }) => ref).length > 1
  })
  return isFound
}

/** The key of a response or a body that several operations can share. */
function componentOf({ at }: Schema): string | undefined {
  const [section = '', key] = at.path[0] === 'components' ? at.path.slice(1) : at.path
  return ['responses', 'requestBodies', 'parameters'].includes(section) ? key : undefined
}

function withRole(key: string, role: string): string {
  const name = pascalCase(key)
  return name.endsWith(role) ? name : name + role
}
