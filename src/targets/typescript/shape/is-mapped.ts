import type { Inputs } from '../survey/inputs.ts'
import type { Shape } from './types.ts'

/** Whether a mapping changes anything in this shape: it holds a `Date`, a type of the user's or a renamed field. */
export function isMapped(shape: Shape, inputs: Inputs): boolean {
  return contains(shape, (part) => {
    if (part.kind === 'ref') return inputs.summary(part.id).mapping !== undefined
    return 'wire' in part || (part.kind === 'object' && part.renames.length > 0)
  })
}

/** Whether the shape or any inside it passes `test`. References are not followed. */
export function contains(shape: Shape, test: (part: Shape) => boolean): boolean {
  return test(shape) || partsOf(shape).some((part) => part && contains(part, test))
}

function partsOf(shape: Shape): (Shape | undefined)[] {
  if ('wire' in shape) return [shape.wire]
  if ('inner' in shape) return [shape.inner]
  if ('members' in shape) return shape.members
  if (shape.kind === 'tagged') return [...shape.branches.map((branch) => branch.shape), shape.fallback]
  if (shape.kind === 'array') return [...shape.prefix, shape.items]
  if (shape.kind !== 'object') return []
  return [...shape.bases, ...[...shape.fields, ...shape.patterns].map((part) => part.shape), shape.rest]
}

/** Whether a cast to the user's type still needs converting: `Page<Pet>` does if a pet has a `Date`. */
export function convertsInside(shape: Shape, inputs: Inputs): boolean {
  if (shape.kind !== 'custom' || shape.codec || shape.type.kind !== 'external') return false
  return shape.type.arguments.some((argument) => isMapped(argument, inputs))
}
