import type { MappingOptions } from '../../../mapping/types.ts'
import type { Keywords } from '../../classes/types.ts'
import {
  type Annotation,
  annotation,
  boxed,
  type JavaType,
  literal,
  literalList,
  qualifiedName,
  scalarText,
} from '../code.ts'
import { primitiveOf } from './lines.ts'
import type { Use } from './use.ts'

const MAX_INT = 2 ** 31 - 1
const JSON_NULLABLE = 'org.openapitools.jackson.nullable.JsonNullable'
const TEXT = /^java\.lang\.(?:String|CharSequence|StringBuilder|StringBuffer)$/
const SIZED =
  /^java\.util\.(?:concurrent\.)?\w*(?:Collection|List|Set|Map|Queue|Deque|Vector|Stack)$|\.MultiValueMap$/
const EXACT_NUMBER = /^java\.(?:math\.Big(?:Decimal|Integer)|lang\.(?:Byte|Short|Integer|Long))$/

/** A type with the annotations that go before it, and with those of its items on its argument. */
export interface Constrained {
  type: JavaType
  annotations: Annotation[]
}

/** Bean validation's annotations. Without that option there are none. */
export class Constraints {
  readonly #options: MappingOptions
  readonly #values: string

  constructor(options: MappingOptions, basePackage: string) {
    this.#options = options
    this.#values = `${basePackage}.validation.Values`
  }

  /** `wrapper` is the class that will hold the value, if there is one. */
  of(use: Use, required: boolean, wrapper?: JavaType): Constrained {
    if (!this.#options.beanValidation) return { type: use.type, annotations: [] }
    const { type, item } = use
    const own = this.#ofValue(use).filter((each) => !wrapper || this.#suits(each, wrapper))
    const annotations = [...this.#cascade(use.cascades), ...this.#notNull(use, required), ...own]
    const isCollection = item && !type.dimensions
    return {
      type: isCollection
        ? { ...type, arguments: [...type.arguments.slice(0, -1), this.#asArgument(item)] }
        : type,
      annotations,
    }
  }

  /** For a body inside a `single` or `multi` wrapper. `inner` is the body, or for `multi` its item. */
  ofReactive(wrapper: JavaType, inner: Use, isMulti: boolean, required: boolean): Constrained {
    const { beanValidation, validOnReactive = true } = this.#options
    const isInside = beanValidation && isMulti && !validOnReactive
    const type = { ...wrapper, arguments: [isInside ? this.#asArgument(inner) : boxed(inner.type)] }
    const annotations = beanValidation
      ? [...this.#cascade(validOnReactive), ...this.#notNull(inner, required)]
      : []
    return { type, annotations }
  }

  #asArgument(item: Use): JavaType {
    return { ...boxed(item.type), annotations: [...this.#cascade(item.cascades), ...this.#ofValue(item)] }
  }

  #cascade(cascades: boolean | undefined): Annotation[] {
    return cascades ? [annotation(`${this.#options.beanValidation}.validation.Valid`)] : []
  }

  #notNull({ value }: Use, required: boolean): Annotation[] {
    return required ? [this.#constraint('NotNull', value.keywords)] : []
  }

  #ofValue(use: Use): Annotation[] {
    const { value, type, isMapped, declared } = use
    const { keywords } = value
    const primitive = primitiveOf(value)
    if (declared) return []
    if (primitive === 'integer' || primitive === 'number') {
      return this.#bounds(keywords).filter((each) => !isMapped || this.#suits(each, type))
    }
    const all = primitive === 'array' ? this.#size(keywords, keywords.minItems, keywords.maxItems) : []
    if (primitive === 'string') {
      all.push(...this.#size(keywords, keywords.minLength, keywords.maxLength))
      if (keywords.pattern !== undefined)
        all.push(this.#constraint('Pattern', keywords, { regexp: literal(wholePattern(keywords.pattern)) }))
      if (keywords.format === 'email') all.push(this.#constraint('Email', keywords))
      if (value.kind === 'enum' && !isMapped && !value.definition.schema.isConst) {
        const values = literalList(value.declaration.members.map((member) => String(member.value)))
        all.push(annotation(this.#values, { values, message: messageOf(keywords) }))
      }
    }
    return all.filter((each) => this.#suits(each, type))
  }

  #size(keywords: Keywords, min = 0, max = Infinity): Annotation[] {
    const bounds = {
      min: min > 0 ? String(Math.min(Math.ceil(min), MAX_INT)) : undefined,
      max: max <= MAX_INT ? String(Math.max(Math.floor(max), 0)) : undefined,
    }
    return (bounds.min ?? bounds.max) ? [this.#constraint('Size', keywords, bounds)] : []
  }

  #bounds(keywords: Keywords): Annotation[] {
    const {
      minimum = -Infinity,
      exclusiveMinimum = -Infinity,
      maximum = Infinity,
      exclusiveMaximum = Infinity,
    } = keywords
    const bound = (name: string, limit: number, exclusive: number): Annotation[] => {
      const inclusive = limit === exclusive ? 'false' : undefined
      return Number.isFinite(limit)
        ? [this.#constraint(name, keywords, { value: `"${scalarText(limit)}"`, inclusive })]
        : []
    }
    return [
      ...bound('DecimalMin', Math.max(minimum, exclusiveMinimum), exclusiveMinimum),
      ...bound('DecimalMax', Math.min(maximum, exclusiveMaximum), exclusiveMaximum),
    ]
  }

  #constraint(name: string, keywords: Keywords, values?: Record<string, string | undefined>): Annotation {
    const qualified = `${this.#options.beanValidation}.validation.constraints.${name}`
    return annotation(qualified, { ...values, message: messageOf(keywords) })
  }

  /** A validator throws if it meets a constraint on a class that it cannot check. */
  #suits({ name: constraint }: Annotation, type: JavaType): boolean {
    const name = qualifiedName(boxed(type).class)
    const isSize = constraint.endsWith('.Size')
    if (type.dimensions) return isSize
    if (name === JSON_NULLABLE || TEXT.test(name)) return true
    if (this.#options.constraintTargets?.[constraint]?.includes(name)) return true
    return isSize ? SIZED.test(name) : /\.DecimalM..$/.test(constraint) && EXACT_NUMBER.test(name)
  }
}

/**
 * `@Pattern` has to match the whole text, and a schema's pattern any part of it, so `^a` gets a tail. One without
 * any anchor is taken to mean the whole, as openapi-processor has it.
 */
function wholePattern(pattern: string): string {
  const bare = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, '_')
  const [hasStart, hasEnd] = [bare.includes('^'), bare.includes('$')]
  if (hasStart === hasEnd) return pattern
  const group = bare.includes('|') ? `(?:${pattern})` : pattern
  return hasStart ? `${group}(?s:.*)` : `(?s:.*)${group}`
}

/** A validator would evaluate what stands in braces. */
function messageOf({ message }: Keywords): string | undefined {
  return message === undefined ? undefined : literal(message.replace(/[\\{}$]/g, '\\$&'))
}
