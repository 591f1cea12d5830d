import { scanJson } from '../parse/json-scan.ts'
import type { Wanted } from './wanted.ts'

export function locateInJson(utf8: Buffer, root: Wanted, ends?: ReadonlyMap<number, number>): void {
  root.offset = scanJson(
    utf8,
    root,
    (parent, key, offset) => {
      const wanted = parent.children.get(key)
      wanted?.foundAt(offset)
      return wanted?.children.size ? wanted : undefined
    },
    ends,
  )
}
