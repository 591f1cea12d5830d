import type { Operation } from '../../../model/api.ts'
import { pathVariables } from '../../../model/values/path-template.ts'
import { quote } from '../print/literal.ts'

/** The path as it is sent, with nothing but a name in each pair of braces. */
export function pathOf(operation: Operation): string {
  const plain = pathVariables(operation).reduce(
    (path, { written, name }) => path.replace(written, () => `{${name}}`),
    operation.path,
  )
  // Some descriptions tell operations of one path apart by a fragment, which is never sent.
  return quote(plain.replace(/#.*/s, '').replace(/^(?!\/)/, '/'))
}
