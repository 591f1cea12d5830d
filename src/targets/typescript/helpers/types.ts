/** A name that a helper's code takes from outside: a helper's id, such as `client/send`, a global, or a class of Zod. */
export type Mention = ({ helper: string } | { global: string } | { zod: string }) & {
  /** Where the name is a key too, as in `{ json }`, that key. */
  key?: string
}

/** One top-level declaration of `runtime/`. */
export interface Helper {
  /** The comment above it, with its line break. */
  doc: string
  /** Its text without `export`, cut at each name that the output may have to spell differently. */
  code: (string | Mention)[]
  /** The ids of the helpers that it mentions. */
  needs: string[]
  /** The lines that import the packages that it uses. */
  imports: string[]
  isType: boolean
  /** It stands in a `described.ts`. Its code ends before its value, which comes from the description. */
  isDescribed: boolean
}

/** What the build works out from `runtime/`. */
export interface Catalog {
  /** By id, which is a helper's folder and name. In the order of the source. */
  helpers: Record<string, Helper>
  /** By folder, the ids that its `index.ts` exports. */
  exports: Record<string, string[]>
  /** By folder and id, the name under which that folder imports a helper with `as`. */
  aliases: Record<string, Record<string, string>>
}
