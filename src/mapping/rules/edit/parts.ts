import type { ModelId, Schema } from '../../../model/schema.ts'
import { mapChildren, patched } from '../../../model/traverse/copy.ts'
import { hasAssertions } from '../../../model/traverse/walk.ts'
import { ANY, type ValueKinds } from '../paths/kinds.ts'
import type { RewriteState } from './state.ts'

/**
 * Edits every part of a schema that is about values of these kinds, also behind `$ref`. If a rule raises the
 * `maxLength` of `Pet.name: { $ref: Name }`, an edited copy of `Name` replaces the reference, so that its other
 * uses stay as they are.
 */
export function editParts(
  root: Schema,
  kinds: ValueKinds,
  edit: (part: Schema) => Schema,
  state: RewriteState,
): Schema {
  const visit = (schema: Schema, copied: Map<ModelId, boolean>): Schema => {
    if (kinds !== ANY && !(state.graph.kindsOf(schema) & kinds)) return schema
    const part = mapChildren(edit(schema), (inner, role) => {
      if (role === 'conjunct') return visit(inner, copied)
      if (role !== 'member' && role !== 'branch') return inner
      const member = visit(inner, new Map())
      if (member !== inner) state.widened.add(inner.at)
      return member
    })
    const { ref } = part
    if (ref === undefined) return part
    if (copied.has(ref)) return copied.get(ref) ? patched(part, { ref: undefined }) : part

    const target = state.lookup(ref)
    const copy = state.behindRef(part.at, () => visit(target, copied)) ?? target
    copied.set(ref, copy !== target)
    return copy === target ? part : inline(part, copy)
  }
  return visit(root, new Map())
}

/** Puts `copy` in the place of the `$ref` of `holder`. */
function inline(holder: Schema, copy: Schema): Schema {
  const rest = patched(holder, { ref: undefined })
  if (holder.types || hasAssertions(holder)) return { ...rest, allOf: [copy, ...(holder.allOf ?? [])] }
  const stated = Object.entries(rest).filter(([, value]) => value !== undefined && value !== false)
  return { ...copy, ...Object.fromEntries(stated) }
}
