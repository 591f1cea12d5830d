import type { Schema } from '../../../../model/schema.ts'
import { ancestry } from '../../shape/conjuncts.ts'
import type { Inputs } from '../../survey/inputs.ts'

/** All that may describe one value: the ancestry of `roots`, then that of each member of their unions, at any depth. */
export function alternativesOf(roots: Schema[], inputs: Inputs): Schema[][] {
  const lines = [ancestry(roots, inputs)]
  const seen = new Set<Schema>()
  for (const line of lines) {
    for (const schema of line) {
      if (seen.has(schema)) continue
      seen.add(schema)
      for (const member of [...(schema.oneOf ?? []), ...(schema.anyOf ?? [])])
        lines.push(ancestry([member], inputs))
    }
  }
  return lines
}
