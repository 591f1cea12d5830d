import type { ModelId, Schema } from '../../model/schema.ts'
import { mapChildren, patched } from '../../model/traverse/copy.ts'
import { reachable } from '../../model/traverse/graph.ts'
import { hasAssertions } from '../../model/traverse/walk.ts'
import { ANY, type Kinds } from './kinds.ts'
import type { Run } from './run.ts'
import { conjunctsOf, refsOf } from './structure.ts'

/** All that holds for every value of a schema, once the rules on other models are applied. Its own part is last. */
export function currentParts(schema: Schema, { lookup }: Run): Schema[] {
  const ids = reachable(refsOf(schema), (id) => refsOf(lookup(id)))
  return [...[...ids].reverse().map(lookup), schema].flatMap(conjunctsOf)
}

/**
 * Edits every part that describes a value of these kinds. A model that has to change is copied into the place of
 * the reference to it, so that its other uses stay as they are.
 */
export function editParts(root: Schema, kinds: Kinds, edit: (part: Schema) => Schema, run: Run): Schema {
  const visit = (schema: Schema, copied: Map<ModelId, boolean>): Schema => {
    if (kinds !== ANY && !(run.structure.kindsOf(schema) & kinds)) return schema
    const part = mapChildren(edit(schema), (inner, role) => {
      if (role === 'conjunct') return visit(inner, copied)
      if (role !== 'member' && role !== 'branch') return inner
      const member = visit(inner, new Map())
      if (member !== inner) run.widened.add(inner.at)
      return member
    })
    const { ref } = part
    if (ref === undefined) return part
    if (copied.has(ref)) return copied.get(ref) ? patched(part, { ref: undefined }) : part

    const target = run.lookup(ref)
    const copy = run.behind(part.at, () => visit(target, copied)) ?? target
    copied.set(ref, copy !== target)
    return copy === target ? part : inline(part, copy)
  }
  return visit(root, new Map())
}

function inline(holder: Schema, copy: Schema): Schema {
  const rest = patched(holder, { ref: undefined })
  if (holder.types || hasAssertions(holder)) return { ...rest, allOf: [copy, ...(holder.allOf ?? [])] }
  const stated = Object.entries(rest).filter(([, value]) => value !== undefined && value !== false)
  return { ...copy, ...Object.fromEntries(stated) }
}
