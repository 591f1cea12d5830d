import type { Field, RefShape, Shape } from './types.ts'

/**
 * What a validator takes: the shape without the mapping's types and names, so a `Date` is text again. It is only
 * printed as a type, and has no comments, which the model has already.
 */
export function onTheWire(shape: Shape): Shape {
  const reference = (ref: RefShape): RefShape => ({ ...ref, isWire: true })
  switch (shape.kind) {
    case 'converted':
      // An integer that no `number` holds is a `bigint` on the wire side.
      return shape.codec === 'bigintFromNumber' || shape.codec === 'textFromNumber'
        ? {
            kind: 'union',
            members: [onTheWire(shape.wire), { ...shape, codec: 'bigintFromNumber' }],
            isExclusive: false,
          }
        : onTheWire(shape.wire)
    case 'collection':
    case 'custom':
      return onTheWire(shape.wire)
    case 'ref':
      return reference(shape)
    case 'nullable':
    case 'checked':
      return { ...shape, inner: onTheWire(shape.inner) }
    case 'union':
    case 'intersection':
      return { ...shape, members: shape.members.map(onTheWire) }
    case 'array':
      return { ...shape, prefix: shape.prefix.map(onTheWire), items: onTheWire(shape.items) }
    case 'tagged':
      return {
        ...shape,
        key: shape.property,
        branches: shape.branches.map((branch) => ({ ...branch, shape: onTheWire(branch.shape) })),
        fallback: shape.fallback && onTheWire(shape.fallback),
      }
    case 'object': {
      const field = (own: Field): Field => ({
        ...own,
        key: own.name,
        shape: onTheWire(own.shape),
        outerShape: own.outerShape && onTheWire(own.outerShape),
        default: undefined,
        docs: {},
      })
      return {
        ...shape,
        bases: shape.bases.map(reference),
        fields: shape.fields.map(field),
        patterns: shape.patterns.map((each) => ({ ...each, shape: onTheWire(each.shape) })),
        rest: shape.rest && onTheWire(shape.rest),
        renames: [],
      }
    }
    default:
      return shape
  }
}
