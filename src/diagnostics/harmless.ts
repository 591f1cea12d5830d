/** Query parameters whose names say that they hold a secret. */
export const secretParameter =
  /token|secret|passw|credential|signature|^(?:sig|code|jwt|auth|authorization)$|key$/i

/** Keeps the length of `text`, so that a marker below it still points at its column. */
function maskCredentials(text: string): string {
  const mask = (secret: string): string => '*'.repeat(secret.length)
  return text
    .replace(/(?<=:\/\/)[^\s/?#"]+(?=@)/g, mask)
    .replace(/([?&])([\w.-]+)=([^\s&#"']+)/g, (all, mark: string, name: string, value: string) =>
      secretParameter.test(name) ? `${mark}${name}=${mask(value)}` : all,
    )
}

/** Replaces, one for one, the characters that would steer a terminal or reorder a line. */
function showControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0)
    if (character === '\t') return character
    return code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd'
  })
}

/** Text from a description, made fit for a terminal and a build log. */
export function harmless(text: string): string {
  return showControls(maskCredentials(text))
}
