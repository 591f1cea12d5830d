import type { Place } from '../../../diagnostics/place.ts'
import { listOf, settingOf } from '../../../mapping/lookup/levels.ts'
import type { Body, Content, Operation, Parameter } from '../../../model/api.ts'
import type { Json } from '../../../model/schema.ts'
import type { Field, Value } from '../../classes/types.ts'
import { Namespace } from '../../naming.ts'
import {
  type Annotation,
  DEPRECATED,
  javaType,
  MAX_PARAMETERS,
  STRING,
  slotsOf,
  type Variable,
} from '../code.ts'
import type { Context } from '../context.ts'
import { claimAll } from '../names.ts'
import type { Constrained } from '../types/constraints.ts'
import { withMapped } from '../types/lines.ts'
import { fieldsOf, warnOfEmptyClass } from '../types/objects.ts'
import type { Use } from '../types/use.ts'
import { contentValue, inlineName, usePayload } from './payload.ts'
import { ALL_REQUEST_PARAMS, bindingAnnotation, bodyAnnotation, isMultipart } from './spring.ts'

const FORM = /^application\/x-www-form-urlencoded\s*(?:;|$)/i

/** A method's parameters: the described ones, the added ones, then the body or its fields. */
export class Parameters {
  readonly #operation: Operation
  readonly #context: Context
  readonly #dropped: ReadonlySet<string>
  /** Each still has the name that it has on the wire. */
  readonly #all: Variable[] = []

  constructor(operation: Operation, context: Context) {
    this.#operation = operation
    this.#context = context
    this.#dropped = new Set(listOf(context.lookup.mapping, operation, 'dropped').map(({ name }) => name))
  }

  collect(): Variable[] {
    const { lookup, resolver, names, warn } = this.#context
    const operation = this.#operation
    const described = operation.parameters.filter(({ name }) => !this.#dropped.has(name))
    const added = listOf(lookup.mapping, operation, 'added')
    const isCrowded = described.length + added.length + (operation.body ? 1 : 0) > MAX_PARAMETERS
    for (const parameter of described)
      if (!isCrowded || parameter.in !== 'query') this.#addDescribed(parameter)
    if (isCrowded) this.#addWholeQuery()
    for (const { source, target, annotation, at } of added) {
      const type = resolver.named(target.type, operation)
      this.#add({ name: source.name, at }, annotation ? [annotation] : [], { type, annotations: [] })
    }
    const [content, ...others] = operation.body?.contents ?? []
    if (operation.body && content) this.#addBody(operation.body, content)
    // They type no parameter, but the operation reaches their models.
    for (const other of others) {
      if (this.#isWhole(other)) usePayload(this.#valueOf(other), other, operation, this.#context)
    }

    if (slotsOf(this.#all) > MAX_PARAMETERS) {
      const message = `This operation has ${this.#all.length} parameters, and a Java method can have ${MAX_PARAMETERS}, of which a long or a double takes two.`
      warn(
        'java-too-many-parameters',
        message,
        'Leave some out with "drop", or gather them in an object.',
        operation.at,
      )
    }
    const wishes = this.#all.map(({ name }) => ({ source: name, name: names.variable(name) }))
    return claimAll(wishes, new Namespace()).map((name, index) => ({
      ...(this.#all[index] as Variable),
      name,
    }))
  }

  #addDescribed(parameter: Parameter): void {
    const { classes, resolver, constraints, names, warn } = this.#context
    const { name, schema, required, deprecated, mediaType = '', at } = parameter
    if (parameter.in === 'querystring' && !FORM.test(mediaType)) {
      const message = `Spring reads a query string only as a form, so it will not fill "${name}".`
      warn('java-limit', message, 'Leave it out with "drop", and "add" the request to read it from.', at)
    }
    const route = this.#operation
    const value = classes.ofSchema(schema, name)
    const owner = route.operationId === undefined ? inlineName(route, names) : route.operationId
    const use = resolver.use(value, { route, fallback: `${owner} ${name}` })
    const annotations = [...(deprecated ? [DEPRECATED] : []), ...bindingOf(parameter, use)]
    this.#add(parameter, annotations, constraints.of(use, required), value)
  }

  #addWholeQuery(): void {
    const { at } = this.#operation
    const message = 'This operation has too many parameters for a Java method, so its query is one map.'
    this.#context.warn(
      'java-limit',
      message,
      `A method can have ${MAX_PARAMETERS}. Leave some out with "drop".`,
      at,
    )
    const type = javaType('org.springframework.util.MultiValueMap', STRING, STRING)
    this.#add({ name: 'query', at }, [ALL_REQUEST_PARAMS], { type, annotations: [] })
  }

  #addBody(body: Body, content: Content): void {
    const { resolver, constraints, warn } = this.#context
    const route = this.#operation
    const { mediaType, at } = content
    const value = this.#valueOf(content)
    const isWhole = this.#isWhole(content)
    if (!isWhole) {
      const fields = resolver.targetOf(value, { route, contentType: mediaType }) ? undefined : fieldsOf(value)
      if (fields && this.#all.length + fields.length <= MAX_PARAMETERS) {
        for (const field of fields) this.#addField(field, content)
        warnOfEmptyClass(value, this.#context)
        return
      }
      const reason = fields ? 'has too many properties for a method' : 'is not a plain, unmapped object'
      const hint = 'Check that Spring can bind its type, or describe the form as an object with properties.'
      warn('java-body-kept-whole', `This form ${reason}, so it is one parameter.`, hint, at)
    }

    const { use, wrapper, isMulti } = usePayload(value, content, route, this.#context)
    const constrained = wrapper
      ? constraints.ofReactive(javaType(wrapper), use, isMulti, body.required)
      : constraints.of(use, body.required)
    const isBound = (FORM.test(mediaType) || !isWhole) && (!!fieldsOf(value) || value.kind === 'map')
    const binding = isBound ? bindingOfObject(use) : [bodyAnnotation(body.required)]
    this.#add({ ...body, name: 'body' }, binding, constrained, value)
  }

  #valueOf(content: Content): Value {
    const name = `${inlineName(this.#operation, this.#context.names)}RequestBody`
    return contentValue(content, name, this.#context)
  }

  /** Otherwise each of its properties is a parameter. */
  #isWhole({ mediaType }: Content): boolean {
    if (!FORM.test(mediaType)) return !isMultipart(mediaType)
    return settingOf(this.#context.lookup.mapping, this.#operation, 'bodyStyle') === 'object'
  }

  #addField({ name, value, required: isRequired }: Field, { mediaType, encodings }: Content): void {
    const { lookup, resolver, constraints } = this.#context
    lookup.formFields.add(name)
    if (this.#dropped.has(name)) return
    const use = resolver.use(value, { route: this.#operation })
    const required = isMultipart(mediaType) || isRequired
    const isPart =
      isMultipart(mediaType) && encodings.some((each) => each.property === name && each.contentType)
    const binding = bindingAnnotation(isPart ? 'part' : 'query', name, required, defaultOf(use))
    this.#add({ ...value.source.schema, name }, [binding], constraints.of(use, required), value)
  }

  #add(
    { name, at, description }: { name: string; at: Place; description?: string },
    own: Annotation[],
    { type, annotations }: Constrained,
    value?: Value,
  ): void {
    const mapped = this.#context.lines.ofParameter({ at, route: this.#operation, parameter: name }, value)
    this.#all.push({ name, type, description, annotations: withMapped([...own, ...annotations], mapped) })
  }
}

/** An object in the query is spread over many parameters, unless it has a media type and so is one text. */
function bindingOf({ in: from, name, required, mediaType }: Parameter, use: Use): Annotation[] {
  const isObject = isMap(use) || use.value.kind === 'map' || !!fieldsOf(use.value)
  const isSpread = from === 'querystring' || (from === 'query' && mediaType === undefined)
  if (isObject && isSpread) return bindingOfObject(use)
  return [bindingAnnotation(from, name, required, defaultOf(use))]
}

/** Spring fills a class without an annotation from the request's parameters. */
function bindingOfObject(use: Use): Annotation[] {
  return isMap(use) ? [ALL_REQUEST_PARAMS] : []
}

function isMap({ type, declared }: Use): boolean {
  return (
    !declared && !type.dimensions && type.class.package !== '' && /^(?:MultiValue)?Map$/.test(type.class.name)
  )
}

/** Spring may be unable to make a mapped type from the text of a default. */
function defaultOf({ value, isMapped }: Use): Json | undefined {
  return isMapped && value.kind !== 'array' ? undefined : value.keywords.default
}
