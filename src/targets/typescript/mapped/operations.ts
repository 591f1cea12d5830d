import type { Report } from '../../../diagnostics/types.ts'
import { listOf, settingOf } from '../../../mapping/lookup/levels.ts'
import type { Lookup } from '../../../mapping/lookup/lookup.ts'
import type { Wrapper } from '../../../mapping/types.ts'
import type { Body, Content, Model, Operation, Parameter, SecurityScheme } from '../../../model/api.ts'
import { isSame } from '../../../model/same.ts'
import type { ModelId, Schema, TypeExpression } from '../../../model/schema.ts'
import { isFormMediaType } from '../../../model/values/media-type.ts'
import { pathVariables } from '../../../model/values/path-template.ts'
import { pascalCase } from '../../naming.ts'
import type { LineWriter, Site } from './lines.ts'

/** An operation, and what the mapping says about it. */
export interface Settings {
  operation: Operation
  /** The alternatives of its `security` that need secrets. A client certificate is the transport's matter. */
  credentials: SecurityScheme[][]
  isExcluded: boolean
  /** `result-style: all`: the result is a union of all statuses, and nothing declared is thrown. */
  returnsAll: boolean
  wrappers: { result?: Wrapper; single?: Wrapper; multi?: Wrapper }
  added: { name: string; type: TypeExpression }[]
}

export interface MappedOperation {
  /** The key of its unit. */
  key: string
  /** What a webhook or a callback without an id is named after. */
  label: string | undefined
  settings: Settings
}

export interface Mapper {
  lookup: Lookup
  /** Absent if the mapping has no lines. */
  lines: LineWriter | undefined
  models: ReadonlyMap<ModelId, Model>
  securitySchemes: SecurityScheme[]
  report: Report
}

/** Applies the mapping to each operation, webhook and callback. */
export function mapOperations(operations: Operation[], mapper: Mapper): MappedOperation[] {
  const all: MappedOperation[] = []
  for (const operation of operations) {
    const { kind, method, writtenMethod, path, operationId, tags, callbacks } = operation
    // `Flush` and `FLUSH` are two methods.
    const key = `${kind} ${method} ${path}${writtenMethod ? ` ${writtenMethod}` : ''}`
    all.push({ settings: settingsOf(operation, mapper), key, label: kind === 'path' ? undefined : path })
    for (const callback of callbacks) {
      for (const each of callback.operations) {
        all.push({
          settings: settingsOf({ ...each, tags }, mapper),
          key: `${key} ${callback.name} ${each.method} ${each.path}`,
          label: `${operationId ?? `${method} ${path}`} ${callback.name}`,
        })
      }
    }
  }
  return all
}

function settingsOf(given: Operation, mapper: Mapper): Settings {
  const { mapping } = mapper.lookup
  const route = { path: given.path, method: given.method }
  const parameters = [...keptParameters(given, mapper), ...undeclaredPathParameters(given)]
  const isAsGiven = !given.callbacks.length && isSame(parameters, given.parameters)
  const operation = isAsGiven ? given : { ...given, parameters, callbacks: [] }
  return {
    operation: withFormFields(mapper.lines ? withLines(operation, mapper.lines) : operation, mapper),
    credentials: credentialsOf(given, mapper),
    isExcluded: settingOf(mapping, route, 'exclude') ?? false,
    returnsAll: settingOf(mapping, route, 'resultStyle') === 'all',
    wrappers: {
      result: settingOf(mapping, route, 'result'),
      single: settingOf(mapping, route, 'single'),
      multi: settingOf(mapping, route, 'multi'),
    },
    added: listOf(mapping, route, 'added').map(({ source, target }) => ({
      name: source.name,
      type: target.type,
    })),
  }
}

function credentialsOf({ security }: Operation, { securitySchemes }: Mapper): SecurityScheme[][] {
  return security.flatMap((names) => {
    const schemes = names.flatMap((name) => securitySchemes.find((each) => each.name === name) ?? [])
    const secrets = schemes.filter(({ type }) => type !== 'mutualTLS')
    // No client can meet a list that names an undeclared scheme.
    return secrets.length && schemes.length === names.length ? [secrets] : []
  })
}

function keptParameters(operation: Operation, mapper: Mapper): Parameter[] {
  const { lookup, report } = mapper
  const dropped = listOf(lookup.mapping, operation, 'dropped')
  return operation.parameters.filter(({ name, in: location, required }) => {
    const drop = dropped.find((each) => each.name === name)
    if (drop && required && location !== 'path') noteDropped(name, `${location} parameter`, operation, mapper)
    if (!drop || location !== 'path') return !drop
    const message = `"${name}" is a part of the path ${operation.path}, which no call can do without.`
    report({ code: 'mapping-not-applicable', message, hint: 'In TypeScript it is kept.', at: drop.at })
    return true
  })
}

/** A back end drops what a filter reads for it, but its callers still have to send that. */
function noteDropped(name: string, what: string, operation: Operation, { lookup, report }: Mapper): void {
  const drop = listOf(lookup.mapping, operation, 'dropped').find((each) => each.name === name)
  if (!drop || operation.kind !== 'path' || settingOf(lookup.mapping, operation, 'exclude')) return
  report({
    code: 'required-parameter-dropped',
    message: `The ${what} "${name}" is required, but this line drops it from the client's requests.`,
    hint: 'Send it in another way, as with the "headers" or "middleware" of createClient, or keep this line to the mapping of the back end.',
    at: drop.at,
  })
}

function undeclaredPathParameters(operation: Operation): Parameter[] {
  const { kind, parameters, at } = operation
  const names = kind === 'path' ? pathVariables(operation).map(({ name }) => name) : []
  const serialization = { style: 'simple', explode: false, allowReserved: false } as const
  return [...new Set(names)]
    .filter((name) => !parameters.some((each) => each.in === 'path' && each.name === name))
    .map((name) => ({
      at,
      name,
      in: 'path',
      required: true,
      schema: { at, types: ['string'] },
      ...serialization,
    }))
}

function withLines(operation: Operation, lines: LineWriter): Operation {
  const { path, method, parameters, body, responses } = operation
  const route = { path, method }
  const prefix = pascalCase(`${path} ${method}`)
  const content = (given: Content, site: Site): Content => {
    const blank: Schema = { at: given.at }
    const schema = lines.schema(given.schema ?? blank, site)
    const itemSchema = given.itemSchema && lines.schema(given.itemSchema, { ...site, contentType: undefined })
    return { ...given, schema: schema === blank ? undefined : schema, itemSchema }
  }
  const inRequest = { route, inRequest: true }
  return {
    ...operation,
    parameters: parameters.map((each) => ({
      ...each,
      schema: lines.schema(each.schema, { ...inRequest, names: [], parameter: each.name }),
    })),
    body: body && {
      ...body,
      contents: body.contents.map((each) => content(each, { ...inRequest, names: [`${prefix}RequestBody`] })),
    },
    responses: responses.map((response) => ({
      ...response,
      headers: response.headers?.map((each) => ({
        ...each,
        schema: lines.schema(each.schema, { route, names: [] }),
      })),
      contents: response.contents.map((each) =>
        content(each, { route, names: [`${prefix}Response${response.status}`], contentType: each.mediaType }),
      ),
    })),
  }
}

/** A destructured form's fields are parameters, as in Java: they can be dropped, and mapped by their names. */
function withFormFields(operation: Operation, mapper: Mapper): Operation {
  const { lookup, lines, models } = mapper
  const { body, path, method } = operation
  const dropped = new Set(listOf(lookup.mapping, operation, 'dropped').map(({ name }) => name))
  if (!body || !(lines ?? dropped.size) || settingOf(lookup.mapping, operation, 'bodyStyle') === 'object')
    return operation

  const destructure = (content: Content): Content => {
    const form = content.schema?.ref === undefined ? content.schema : models.get(content.schema.ref)?.schema
    if (
      !isFormMediaType(content.mediaType) ||
      !form?.properties ||
      form.mappedType ||
      content.schema?.mappedType
    )
      return content
    for (const { name } of form.properties) lookup.formFields.add(name)
    for (const name of form.required ?? [])
      if (dropped.has(name)) noteDropped(name, 'form field', operation, mapper)
    const properties = form.properties
      .filter(({ name }) => !dropped.has(name))
      .map((property) => ({
        ...property,
        schema: lines?.formField(property, { path, method }) ?? property.schema,
      }))
    const isKept = form.properties.every((property, index) => property.schema === properties[index]?.schema)
    const required = form.required?.filter((name) => !dropped.has(name))
    return isKept ? content : { ...content, schema: { ...form, properties, required } }
  }
  return { ...operation, body: { ...body, contents: body.contents.map(destructure) } satisfies Body }
}
