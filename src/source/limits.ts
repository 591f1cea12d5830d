/** Far above any real description, and low enough that a refusal comes before the memory or the stack runs out. */
export const limits = {
  fileBytes: 256 * 2 ** 20,
  files: 50_000,
  /** Of these, the ones that are fetched. */
  urls: 5_000,
  nesting: 500,
  /** What the aliases of one YAML file may repeat. */
  aliasValues: 5_000_000,
  aliasCharacters: 128 * 2 ** 20,
  /** What the overlays of one run may add. */
  overlayValues: 5_000_000,
} as const
