import type { Place } from '../../../diagnostics/place.ts'
import { listOf, settingOf } from '../../../mapping/lookup/levels.ts'
import type { Body, Content, Operation, Parameter } from '../../../model/api.ts'
import type { Field, Value } from '../../classes/types.ts'
import { Namespace } from '../../naming.ts'
import {
  type Annotation,
  boxed,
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
import { fieldsOf, needsValue, warnOfEmptyClass } from '../types/objects.ts'
import type { Use } from '../types/use.ts'
import { prepareConversion } from './binding.ts'
import { contentValue, inlineName, usePayload } from './payload.ts'
import type { SpringPath } from './route.ts'
import {
  ALL_REQUEST_PARAMS,
  bindingAnnotation,
  bodyAnnotation,
  defaultText,
  FORM,
  isMultipart,
} from './spring.ts'
import { warnOfStyle } from './styles.ts'

interface Named {
  name: string
  at: Place
  description?: string
}

/** A method's parameters: the described ones, the added ones, then the body or its fields. */
export class Parameters {
  readonly #operation: Operation
  readonly #path: SpringPath
  readonly #context: Context
  readonly #dropped: ReadonlySet<string>
  /** Each still has the name that it has on the wire. */
  readonly #all: Variable[] = []

  constructor(operation: Operation, path: SpringPath, context: Context) {
    this.#operation = operation
    this.#path = path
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
    const { classes, resolver, constraints, names } = this.#context
    const { name, schema, required, deprecated, mediaType } = parameter
    const route = this.#operation
    const variables = (parameter.in === 'path' && this.#path.variables.get(name)) || [name]
    if (parameter.in === 'path' && this.#path.split.has(name)) {
      for (const each of variables)
        this.#add({ ...parameter, name: each }, [bindingAnnotation('path', each, true, undefined)], {
          type: STRING,
          annotations: [],
        })
      return
    }
    const value = classes.ofSchema(schema, name)
    const owner = route.operationId === undefined ? inlineName(route, names) : route.operationId
    const use = resolver.use(value, { route, fallback: `${owner} ${name}` })
    const own = deprecated ? [DEPRECATED] : []
    // An object in the query is spread over many parameters, unless it has a media type and so is one text.
    const isObject = isMap(use) || value.kind === 'map' || !!fieldsOf(value)
    const isSpread = parameter.in === 'querystring' || (parameter.in === 'query' && mediaType === undefined)
    warnOfStyle(parameter, use, this.#context)
    if (isObject && isSpread)
      this.#add(parameter, [...own, ...this.#bindObject(use)], constraints.of(use, required), value)
    else {
      const binding = bindingAnnotation(
        parameter.in,
        variables[0] as string,
        required,
        value.keywords.default,
      )
      this.#addText(parameter, [...own, binding], use, required)
    }
  }

  /** A parameter that Spring converts from a text. */
  #addText(named: Named, own: Annotation[], use: Use, required: boolean): void {
    const { value } = use
    // Spring has nothing to give a missing `int`, and answers 500. A missing `boolean` is `false`.
    const canLack = !required && defaultText(value.keywords.default) === undefined
    const type = canLack && use.type.class.name !== 'boolean' ? boxed(use.type) : use.type
    const constrained = this.#context.constraints.of({ ...use, type }, required)
    this.#add(named, [...own, ...prepareConversion(value, type, this.#context)], constrained, value)
  }

  /** Spring fills a class without an annotation from the request's parameters. */
  #bindObject(use: Use): Annotation[] {
    const fields = fieldsOf(use.value)
    if (use.declared && fields) this.#context.boundObjects.set(use.declared, fields)
    return isMap(use) ? [ALL_REQUEST_PARAMS] : []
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
        // As openapi-processor has it, all parts are required unless the schema says which.
        const hasList = fields.some(({ required }) => required) || !!value.definition.schema.required
        const demandsAll = isMultipart(mediaType) && !hasList
        for (const field of fields) this.#addField(demandsAll ? { ...field, required: true } : field, content)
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
    const binding = isBound ? this.#bindObject(use) : [bodyAnnotation(body.required)]
    this.#add({ ...body, name: 'body' }, binding, constrained, value)
  }

  #valueOf(content: Content): Value {
    const name = `${inlineName(this.#operation, this.#context.names)}RequestBody`
    return contentValue(content, name, this.#operation, this.#context)
  }

  /** Whether a body is one parameter. Otherwise each of its properties is one. */
  #isWhole({ mediaType }: Content): boolean {
    if (!FORM.test(mediaType)) return !isMultipart(mediaType)
    return settingOf(this.#context.lookup.mapping, this.#operation, 'bodyStyle') === 'object'
  }

  #addField(field: Field, { mediaType, encodings }: Content): void {
    const { lookup, resolver } = this.#context
    const { name, value } = field
    lookup.formFields.add(name)
    if (this.#dropped.has(name)) return
    const use = resolver.use(value, { route: this.#operation })
    const required = needsValue(field)
    const isPart =
      isMultipart(mediaType) && encodings.some((each) => each.property === name && each.contentType)
    const binding = bindingAnnotation(isPart ? 'part' : 'query', name, required, value.keywords.default)
    this.#addText({ ...value.source.schema, name }, [binding], use, required)
  }

  #add(
    { name, at, description }: Named,
    own: Annotation[],
    { type, annotations }: Constrained,
    value?: Value,
  ): void {
    const mapped = this.#context.lines.ofParameter({ at, route: this.#operation, parameter: name }, value)
    this.#all.push({ name, type, description, annotations: withMapped([...own, ...annotations], mapped) })
  }
}

function isMap({ type, declared }: Use): boolean {
  return (
    !declared && !type.dimensions && type.class.package !== '' && /^(?:MultiValue)?Map$/.test(type.class.name)
  )
}
