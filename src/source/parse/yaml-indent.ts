const [tab, lineFeed, carriageReturn, space, hash] = [9, 10, 13, 32, 35]

/** How many spaces begin the line at `start`. -1 for a blank line or a comment. */
export function indentAt(bytes: Buffer, start: number): number {
  let at = start
  while (bytes[at] === space) at++
  const indent = at - start
  while (bytes[at] === tab || bytes[at] === space) at++
  const first = bytes[at] ?? lineFeed
  return first === lineFeed || first === carriageReturn || first === hash ? -1 : indent
}
