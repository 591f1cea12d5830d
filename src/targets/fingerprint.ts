import { Place } from '../diagnostics/place.ts'

// Two lanes of 32 bits. Each step is reversible, so texts that differ in one character never agree.
const lanes = new Int32Array(2)
const marks = { text: -1, other: -2, list: -3, object: -4, end: -5 } as const

/**
 * A short text that changes whenever some plain data does. Places, and keys whose value is `undefined`, do not count.
 * It is no defence against collisions made on purpose. Against hashing the data's JSON, with a replacer that keeps
 * infinities and -0, it saves 13% of a cold run of `models` and `api` on GitHub's description.
 */
export function fingerprint(value: unknown): string {
  lanes.fill(1)
  add(value)
  return lanes.join()
}

function add(value: unknown): void {
  if (typeof value === 'string') addText(marks.text, value)
  else if (typeof value !== 'object' || value === null)
    addText(marks.other, Object.is(value, -0) ? '-0' : String(value))
  else if (Array.isArray(value)) {
    addText(marks.list, '')
    for (let index = 0; index < value.length; index++) add(value[index])
    addText(marks.end, '')
  } else if (!(value instanceof Place)) {
    addText(marks.object, '')
    for (const key in value) {
      const member = (value as Record<string, unknown>)[key]
      if (member === undefined) continue
      addText(marks.text, key)
      add(member)
    }
    addText(marks.end, '')
  }
}

function addText(mark: number, text: string): void {
  let first = lanes[0] as number
  let second = lanes[1] as number
  for (let index = -1; index < text.length; index++) {
    const word = index < 0 ? mark : text.charCodeAt(index)
    first = Math.imul(first ^ word, 0x9e3779b1)
    first ^= first >>> 15
    second = Math.imul(second + word, 0x85ebca77)
    second ^= second >>> 13
  }
  lanes[0] = first
  lanes[1] = second
}
