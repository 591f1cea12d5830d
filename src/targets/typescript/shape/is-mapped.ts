import type { Scope } from '../scope.ts'
import type { Shape } from './types.ts'

/** Whether a value of this shape differs in code from what it is on the wire, if only in its type. */
export function isMapped(shape: Shape, scope: Scope): boolean {
  const any = (shapes: (Shape | undefined)[]): boolean =>
    shapes.some((inner) => inner && isMapped(inner, scope))
  switch (shape.kind) {
    case 'converted':
    case 'collection':
    case 'custom':
      return true
    case 'ref':
      return scope.facts(shape.id).mapping !== undefined
    case 'nullable':
    case 'checked':
      return any([shape.inner])
    case 'union':
    case 'intersection':
      return any(shape.members)
    case 'tagged':
      return any([...shape.branches.map((branch) => branch.shape), shape.fallback])
    case 'array':
      return any([...shape.prefix, shape.items])
    case 'object':
      return (
        shape.renames.length > 0 ||
        any([...shape.bases, ...[...shape.fields, ...shape.patterns].map((part) => part.shape), shape.rest])
      )
    default:
      return false
  }
}
