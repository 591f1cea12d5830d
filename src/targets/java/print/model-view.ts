import { oneLine } from '../../../render/text.ts'
import type { ModelVariables } from '../../types.ts'
import { type ClassCode, type EnumCode, type JavaType, literal, qualifiedName } from '../code.ts'

/** A user's template has no imports, so types outside `java.lang` are qualified. */
export function modelVariables(code: ClassCode | EnumCode, hasDocs: boolean): ModelVariables {
  const prose = (text = ''): string => (hasDocs ? oneLine(text) : '')
  const isEnum = code.kind === 'enum'
  return {
    name: code.class.name,
    description: prose(code.description),
    isEnum,
    properties: (isEnum ? [] : code.properties).map(({ name, wireName, type, description, required }) => ({
      name,
      wireName: literal(wireName),
      type: typeText(type),
      description: prose(description),
      required,
    })),
    values: (isEnum ? code.constants : []).map(({ name, value }) => ({ name, literal: literal(value) })),
  }
}

export function typeText({ class: of, arguments: inner, dimensions }: JavaType): string {
  const name = of.package === 'java.lang' ? of.name : qualifiedName(of)
  return `${name}${inner.length ? `<${inner.map(typeText).join(', ')}>` : ''}${'[]'.repeat(dimensions)}`
}
