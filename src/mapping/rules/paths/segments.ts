/** How well the name of a model or a property matches a path, from one segment on. */
export interface Fit {
  /** How many segments it takes: 3 for a model named `io.k8s.Pod`. */
  span: number
  /** Lower is closer. For `pet_id`: 0 is `pet_id`, 1 `PetId`, 2 `PET_ID`, 3 `petid`. */
  rank: number
}

interface Forms {
  lower: string
  pascal: string
  lowerPascal: string
  span: number
}

const SEPARATORS = /[^\p{L}\p{Nd}\p{Nl}\p{Mn}\p{Mc}]+/u

/** Matches names with the segments of paths, and remembers each name's other spellings. */
export class NameMatcher {
  readonly #forms = new Map<string, Forms>()

  pascal(name: string): string {
    return this.#formsOf(name).pascal
  }

  fit(name: string, path: Path, index: number): Fit | undefined {
    const { lower, pascal, lowerPascal, span } = this.#formsOf(name)
    const segment = path.segments[index] as string
    if (segment.includes('*')) {
      return matchesGlob(segment, name) || matchesGlob(segment, pascal) ? { span: 1, rank: 0 } : undefined
    }
    const typed = span === 1 ? segment : path.segments.slice(index, index + span).join('.')
    const lowerSegment = path.lowerSegments[index]
    if (typed === name) return { span, rank: 0 }
    if (segment === pascal && pascal) return { span: 1, rank: 1 }
    if ((span === 1 ? lowerSegment : typed.toLowerCase()) === lower) return { span, rank: 2 }
    if (lowerSegment === lowerPascal && pascal) return { span: 1, rank: 3 }
    const isNamespaced = span > 1 && index + span <= path.segments.length && typed.includes('*')
    return isNamespaced && matchesGlob(typed, name) ? { span, rank: 4 } : undefined
  }

  #formsOf(name: string): Forms {
    let forms = this.#forms.get(name)
    if (!forms) {
      const words = name.normalize('NFC').split(SEPARATORS)
      const pascal = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('')
      const span = name.split('.').length
      forms = { lower: name.toLowerCase(), pascal, lowerPascal: pascal.toLowerCase(), span }
      this.#forms.set(name, forms)
    }
    return forms
  }
}

export interface Path {
  segments: string[]
  lowerSegments: string[]
}

export function parsePath(text: string): Path {
  return { segments: text.split('.'), lowerSegments: text.toLowerCase().split('.') }
}

/** Case does not count, but what follows a `*` has to start a word: `*Id` is `userId` and not `paid`. */
function matchesGlob(glob: string, name: string): boolean {
  if (glob === '*') return true
  const lower = name.toLowerCase()
  const [head = '', ...pieces] = glob.toLowerCase().split('*')
  const tail = pieces.pop() ?? ''
  if (!lower.startsWith(head)) return false
  let from = head.length
  for (const piece of pieces) {
    let start = lower.indexOf(piece, from)
    while (piece && start >= 0 && !startsWord(name, start)) start = lower.indexOf(piece, start + 1)
    if (start < 0) return false
    from = start + piece.length
  }
  const start = lower.length - tail.length
  return start >= from && lower.endsWith(tail) && (!tail || startsWord(name, start))
}

function startsWord(name: string, index: number): boolean {
  return index === 0 || !/^(?:\p{L}\p{Ll}|\p{Lu}\p{Lu}|\p{Nd}\p{Nd})$/u.test(name.slice(index - 1, index + 1))
}
