import type { Place } from '../../../diagnostics/place.ts'
import type { Field, Value } from '../../classes/types.ts'
import type { TypeContext } from './context.ts'

/** The fields of a value that becomes a class. */
export function fieldsOf(value: Value): Field[] | undefined {
  if (value.kind === 'object') return value.declaration.fields
  if (value.kind === 'map') {
    const isFreeForm = value.value.kind === 'any' && !value.value.keywords.mappedType
    return isClosed(value) || (isFreeForm && value.definition.model) ? [] : undefined
  }
  if (value.kind !== 'union') return undefined
  // A member of an `allOf` may offer a choice that only says which properties are required.
  const { fields, schema, variants } = value.declaration
  const isConstraint =
    !(schema.oneOf ?? schema.anyOf) && variants.every((variant) => variant.value.kind === 'any')
  return isConstraint && fields.length ? fields : undefined
}

/** Whether every valid request has a value for it. A required property may still be `null`, or only in responses. */
export function needsValue({ required, value }: Field): boolean {
  return required && !value.nullable && !value.keywords.readOnly
}

/** For a value that `fieldsOf` gives fields for. */
export function warnOfEmptyClass(value: Value, { warn }: TypeContext): void {
  const { name, schema } = value.definition
  if (value.kind !== 'map' || isClosed(value) || (value.isBare && schema.properties)) return
  const hint = `To keep them, map it: "type: ${name} => java.util.Map<java.lang.String, java.lang.Object>".`
  warn('java-empty-class', `${name} allows any properties, but its Java code has none.`, hint, schema.at)
}

function isClosed(value: Value & { kind: 'map' }): boolean {
  const schemas = [value.definition.schema, ...value.models.map(({ schema }) => schema)]
  return value.isBare && schemas.some((schema) => schema.additionalProperties?.types?.length === 0)
}

/** Where an object is written, at the end of a chain of references. */
export function originOf({ definition, models }: Value): Place {
  return (definition.schema.ref === undefined ? definition : (models.at(-1) ?? definition)).schema.at
}
