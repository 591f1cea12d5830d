export function isJsonMediaType(mediaType: string): boolean {
  return /^[^/]+\/(?:[^;]*[+.-])?json\s*(?:;|$)/i.test(mediaType)
}
