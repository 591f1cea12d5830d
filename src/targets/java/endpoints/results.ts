import { settingOf } from '../../../mapping/lookup/levels.ts'
import type { Operation, Response } from '../../../model/api.ts'
import { type Annotation, type InterfaceCode, type JavaType, javaType, OBJECT } from '../code.ts'
import type { Context } from '../context.ts'
import { implement } from '../types/resolver.ts'
import { contentValue, inlineName, type Payload, singleOf, usePayload } from './payload.ts'
import { statusAnnotation } from './spring.ts'

/** What one of an operation's methods answers with. */
export interface Result {
  contentType?: string
  type: JavaType
  produces: string[]
  status: Annotation[]
  description?: string
}

interface Success {
  response: Response
  payload?: Payload
}

const SUCCESS = /^[123]/

/**
 * One for each content type of the successes. If none has content there is one, and without a success none.
 * `default` is an error, unless nothing else can be the success.
 */
export function resultsOf(operation: Operation, context: Context): Result[] {
  const { mapping } = context.lookup
  const hasSuccess = operation.responses.some(({ status }) => SUCCESS.test(status))
  const isSuccess = ({ status }: Response): boolean =>
    hasSuccess ? SUCCESS.test(status) : status === 'default'
  const byContentType = new Map<string | undefined, Success[]>()
  for (const response of operation.responses) {
    for (const content of response.contents) {
      const name = `${inlineName(operation, context.names)}Response${response.status}`
      const payload = usePayload(contentValue(content, name, operation, context), content, operation, context)
      if (!isSuccess(response)) continue
      byContentType.set(content.mediaType, [
        ...(byContentType.get(content.mediaType) ?? []),
        { response, payload },
      ])
    }
  }
  const empty = operation.responses.filter(isSuccess).map((response) => ({ response }))
  if (!byContentType.size && empty.length) byContentType.set(undefined, empty)

  const errorTypes = operation.responses.flatMap((each) =>
    isSuccess(each) ? [] : (each.contents[0]?.mediaType ?? []),
  )
  const returnsErrors = errorTypes.length > 0 && settingOf(mapping, operation, 'resultStyle') === 'all'
  const hasStatus = !returnsErrors && settingOf(mapping, operation, 'resultStatus') !== false
  return [...byContentType].map(([contentType, successes]) => {
    const [{ response, payload }] = successes as [Success]
    const inner = returnsErrors ? undefined : commonType(successes, operation, contentType ?? '', context)
    return {
      contentType,
      type: wrapped(inner, operation, context),
      produces: contentType === undefined ? errorTypes : [contentType, ...errorTypes],
      status: hasStatus && successes.length === 1 ? statusAnnotation(response.status) : [],
      description: payload && response.description,
    }
  })
}

/** Nothing if the successes have no type in common. */
function commonType(
  successes: Success[],
  operation: Operation,
  contentType: string,
  context: Context,
): JavaType | undefined {
  const { options, names, packages, declarations } = context
  const single = singleOf(operation, context)
  const within = (wrapper: string | undefined, type: JavaType): JavaType =>
    wrapper ? javaType(wrapper, type) : type
  const [first, ...rest] = successes.map(({ payload }) =>
    payload ? within(payload.wrapper, payload.use.type) : within(single, javaType('void')),
  ) as [JavaType]
  if (rest.every((type) => isSame(type, first))) return first

  const codes = successes.flatMap(({ payload }) =>
    payload?.isMulti ? [] : (payload?.use.declared?.code ?? []),
  )
  if (!options.responseInterface || codes.filter((code) => 'properties' in code).length < successes.length) {
    return undefined
  }
  const name = `${[operation.method, operation.path, contentType].map((part) => names.class(part)).join('')}Response`
  const marker: InterfaceCode = {
    kind: 'interface',
    class: { package: packages.of('model'), name },
    annotations: [],
    methods: [],
  }
  declarations.others.push(marker)
  for (const code of codes) implement(code, marker.class)
  return within(single, javaType(marker.class))
}

function wrapped(inner: JavaType | undefined, operation: Operation, { lookup, resolver }: Context): JavaType {
  const { type: wrapper, replacement } = settingOf(lookup.mapping, operation, 'result') ?? {}
  if (replacement) return resolver.named(replacement, operation)
  if (!wrapper) return inner ?? OBJECT
  if (!inner) return javaType(wrapper.name, javaType('?'))
  const layers: string[] = []
  for (
    let layer: typeof wrapper | undefined = wrapper;
    layer && layer.name !== '?';
    layer = layer.arguments[0]
  ) {
    layers.push(layer.name)
  }
  return layers.reduceRight((type, layer) => javaType(layer, type), inner)
}

/** Two generated types that are different may still want the same name. */
function isSame(a: JavaType, b: JavaType): boolean {
  const isSameClass =
    a.class === b.class ||
    (!a.class.isGenerated && a.class.package === b.class.package && a.class.name === b.class.name)
  return (
    isSameClass &&
    a.dimensions === b.dimensions &&
    a.arguments.length === b.arguments.length &&
    a.arguments.every((argument, index) => isSame(argument, b.arguments[index] as JavaType))
  )
}
