export function isJsonMediaType(mediaType: string): boolean {
  return /^[^/]+\/(?:[^;]*[+.-])?json\s*(?:;|$)/i.test(mediaType)
}

export function isFormMediaType(mediaType: string): boolean {
  return /^(?:multipart\/|application\/x-www-form-urlencoded)/i.test(mediaType)
}
