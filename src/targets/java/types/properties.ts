import { show } from '../../../diagnostics/show.ts'
import type { Route } from '../../../mapping/lookup/levels.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import type { Field, Value } from '../../classes/types.ts'
import { capitalize, Namespace } from '../../naming.ts'
import {
  type Annotation,
  annotation,
  type ClassCode,
  DEPRECATED,
  isPrimitive,
  JACKSON,
  type JavaType,
  javaType,
  literal,
  MAX_PARAMETERS,
  type Property,
  slotsOf,
} from '../code.ts'
import { claimAll, escaped, OBJECT_METHODS } from '../names.ts'
import type { TypeContext } from './context.ts'
import type { Declared } from './declarations.ts'
import { initializerOf } from './defaults.ts'
import { withMapped } from './lines.ts'
import { needsValue } from './objects.ts'
import type { Job, Resolver } from './resolver.ts'
import type { Use } from './use.ts'

const JSON_PROPERTY = `${JACKSON}.JsonProperty`
const ALWAYS_WRITTEN = annotation(`${JACKSON}.JsonInclude`, {
  value: `${JACKSON}.JsonInclude.Include.ALWAYS`,
})

/** Gives a class its annotations, interfaces and properties. */
export function* fillClass(
  declared: Declared<ClassCode>,
  fields: Field[],
  route: Route | undefined,
  context: TypeContext,
  resolver: Resolver,
): Job {
  const { lines, names } = context
  const { code } = declared
  declared.isOpen = true
  code.annotations = withMapped(code.annotations, lines.ofClass(declared))
  const interfaces = new Map(lines.interfaces(declared, route).map((type) => [type.name, type]))
  code.interfaces.unshift(...[...interfaces.values()].map((type) => interfaceOf(type, route, resolver)))

  const wishes = fields.map(({ name: source, rename }) => {
    const name = rename === undefined ? names.variable(source) : names.chosenVariable(rename)
    return {
      source: rename ?? source,
      name: code.kind === 'record' && OBJECT_METHODS.has(name) ? escaped(name) : name,
    }
  })
  const variables = claimAll(wishes, new Namespace())
  const accessorWishes = fields.map((field, index) => {
    const name = variables[index] as string
    const isPlain = field.rename === undefined && name === wishes[index]?.name && name !== 'aClass'
    const accessor = isPlain ? names.class(field.name) : capitalize(name)
    return { source: impliedBy(accessor) === name ? accessor : '', name: accessor }
  })
  // Jackson refuses a class with both `getXRate` and `getXrate`. The one that it reads as its own field's stays.
  const accessors = claimAll(accessorWishes, new Namespace(['Class'], impliedBy))
  for (const [index, field] of fields.entries()) {
    const property = propertyOf(
      field,
      variables[index] as string,
      accessors[index] as string,
      route,
      context,
      resolver,
    )
    code.properties.push(property)
    context.properties.set(field.value.source.schema.at, property)
    yield
  }
  declared.isOpen = false
  if (code.kind === 'record' && slotsOf(code.properties) > MAX_PARAMETERS) {
    code.kind = 'class'
    const message = `${declared.name} has ${fields.length} properties, too many for a record, and is a class.`
    const hint = `A record can have ${MAX_PARAMETERS}, of which a long or a double takes two. Leave some out with "include: false".`
    context.warn('java-limit', message, hint, declared.schema.at)
  }
}

/** No class can implement `Keyed<?>`, so that one is left raw. */
function interfaceOf(type: TypeExpression, route: Route | undefined, resolver: Resolver): JavaType {
  const inner = type.arguments.some(({ name }) => name === '?') ? [] : type.arguments
  return javaType(type.name, ...inner.map((argument) => resolver.named(argument, route, true)))
}

function propertyOf(
  field: Field,
  name: string,
  accessor: string,
  route: Route | undefined,
  context: TypeContext,
  resolver: Resolver,
): Property {
  const { lines, constraints, options } = context
  const { value, required, name: wireName } = field
  const use = resolver.use(value, { route })
  const nullable = value.nullable ? lines.nullWrapper(route) : undefined
  const wrapper = nullable && javaType(nullable.type.name)
  // In a request a read-only primitive is always 0, which its bounds may refuse.
  const isUnchecked = value.keywords.readOnly && isPrimitive(use.type)
  const { type, annotations } = isUnchecked
    ? { type: use.type, annotations: [] }
    : constraints.of(use, needsValue(field), wrapper)

  const code = options.modelType === 'record' ? undefined : nullable?.initializer
  const wrapperInitializer = code === undefined ? undefined : { code }

  const access = accessOf(value)
  const mode = options.jsonPropertyAnnotation ?? 'always'
  // Its `null` has to be written. Only through a constructor can Jackson tell `null` from a missing property.
  const keepsNull = required && value.nullable && !wrapper && mode !== 'never'
  const isDemanded = keepsNull && !access && !!options.beanValidation && options.modelType === 'record'
  const json = annotation(JSON_PROPERTY, {
    value: literal(wireName),
    access,
    required: isDemanded ? 'true' : undefined,
  })
  const hasJson = mode === 'always' || (mode === 'auto' && (name !== wireName || !!access || isDemanded))
  const deprecated = value.keywords.deprecated === true
  const own: Annotation[] = [
    ...(deprecated ? [DEPRECATED] : []),
    ...annotations,
    ...(keepsNull ? [ALWAYS_WRITTEN] : []),
    ...(hasJson ? [json] : []),
  ]
  return {
    name,
    wireName,
    accessor,
    required,
    deprecated,
    type: wrapper ? javaType(wrapper.class, type) : type,
    annotations: withMapped(own, lines.ofField(value, !!use.declared && 'properties' in use.declared.code)),
    getterAnnotation: mode !== 'never' && isMisread(accessor, name, wireName, access) ? json : undefined,
    initializer: wrapper ? wrapperInitializer : ruleDefaultOf(use, context),
    description: value.source.schema.description,
  }
}

/** Only a rule's default initialises a field, and not the schema's own. */
function ruleDefaultOf(use: Use, { warn }: TypeContext): Property['initializer'] {
  const { source, models, keywords } = use.value
  if (keywords.default == null || ![source, ...models].some(({ schema }) => schema.isRuleDefault))
    return undefined
  const message = `The default ${show(keywords.default)} cannot be written for this property's Java type.`
  const hint = 'It is ignored. A default can be a text, a number, a boolean, a date or a constant of an enum.'
  return initializerOf(use) ?? warn('rule-not-applicable', message, hint, source.schema.at)
}

/** `readOnly` or `writeOnly` counts beside a `$ref` or an `allOf`, and in a model, but not in an inline member. */
function accessOf({ source, models }: Value): string | undefined {
  const schemas = [source.schema, ...models.map(({ schema }) => schema)]
  const nearest = schemas.find(({ readOnly, writeOnly }) => readOnly || writeOnly)
  return nearest && `${JSON_PROPERTY}.Access.${nearest.readOnly ? 'READ_ONLY' : 'WRITE_ONLY'}`
}

/** The property that Jackson takes an accessor for: `getXRate` is `xrate`. */
function impliedBy(accessor: string): string {
  return accessor.replace(/^\p{Lu}+/u, (capitals) => capitals.toLowerCase())
}

/**
 * Jackson does not tie such a getter to its field, so it would write the value twice, or ignore the field's `access`.
 * Without an `access`, `getAClass` stays as openapi-processor has it.
 */
function isMisread(accessor: string, name: string, wireName: string, access: string | undefined): boolean {
  const implied = impliedBy(accessor)
  return implied !== name && (access !== undefined || (implied !== wireName && wireName !== 'class'))
}
