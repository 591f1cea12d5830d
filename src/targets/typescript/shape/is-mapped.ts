import type { Inputs } from '../survey/inputs.ts'
import type { Shape } from './types.ts'

/** Whether a value of this shape differs in code from what it is on the wire, if only in its type. */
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

/** The user's `Page<Pet>` promises pets as they are in code, though it is only a cast itself. */
export function convertsInside(shape: Shape, inputs: Inputs): boolean {
  if (shape.kind !== 'custom' || shape.codec || shape.type.kind !== 'external') return false
  return shape.type.arguments.some((argument) => isMapped(argument, inputs))
}
