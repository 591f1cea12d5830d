/** A value as a message shows it. */
export function show(value: unknown): string {
  const json = JSON.stringify(value) ?? 'nothing'
  return json.length > 60 ? `${json.slice(0, 59)}…` : json
}

const MAX_LISTED = 8

/** `a, b and c`, cut short if there are many. */
export function listOf(names: readonly string[]): string {
  const more = names.length - MAX_LISTED
  const shown = more > 1 ? [...names.slice(0, MAX_LISTED), `${more} more`] : names
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('')
}
