import { createHash } from 'node:crypto'
import type { MappingOptions } from '../../mapping/types.ts'
import { capitalize, DEVICE_NAME, type Namespace } from '../naming.ts'

const START = String.raw`\p{L}\p{Nl}\p{Sc}`
const PART = String.raw`${START}\p{Nd}\p{Mn}\p{Mc}`
const BAD_START = new RegExp(`^[^${START}]+`, 'u')
const SEPARATORS = new RegExp(`[^${PART}]+`, 'u')
const IDENTIFIER = new RegExp(`^[${START}_][${PART}_]*$`, 'u')
const ILLEGAL = new RegExp(`[^${PART}_]`, 'gu')
/** Which of these are letters depends on the JDK's version. */
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu

const KEYWORDS: ReadonlySet<string> = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package
  private protected public return short static strictfp super switch synchronized this throw throws transient
  true try void volatile while`.split(/\s+/),
)

/** No record's component can have one of these names, nor an interface's method without parameters. */
export const OBJECT_METHODS: ReadonlySet<string> = new Set(
  'clone finalize getClass hashCode notify notifyAll toString wait'.split(' '),
)

/** Leaves room for a number and an extension in the 255 bytes of a file's name. */
const MAX_CLASS_BYTES = 200

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text) && !KEYWORDS.has(text)
}

export function escaped(name: string): string {
  return `a${capitalize(name)}`
}

export function packageSegment(folder: string): string {
  const segment = folder.replace(ILLEGAL, '_')
  return isIdentifier(segment) ? segment : `_${segment}`
}

/** A name for each text. One that needs no change keeps its name, wherever it stands. */
export function claimAll(
  wishes: readonly { source: string; name: string }[],
  namespace: Namespace,
  separator = '',
): string[] {
  const isKept = wishes.map(({ source, name }) => source === name && namespace.tryClaim(name))
  const isFree = wishes.map(({ name }, index) => isKept[index] || namespace.tryClaim(name))
  return wishes.map(({ name }, index) => (isFree[index] ? name : namespace.claim(name, separator)))
}

/** Makes identifiers as openapi-processor does. */
export class Names {
  readonly #options: MappingOptions
  readonly #wordBreak: RegExp

  constructor(options: MappingOptions) {
    this.#options = options
    this.#wordBreak =
      options.wordBreakFromDigitToLetter === false
        ? /(?<=\p{Ll})(?=\p{Lu})/gu
        : /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Nd})(?=\p{L})/gu
  }

  class(text: string): string {
    return this.#words(text).map(capitalize).join('')
  }

  camel(text: string): string {
    const [first, ...rest] = this.#words(text)
    return first + rest.map(capitalize).join('')
  }

  variable(text: string): string {
    const name = this.camel(text)
    return KEYWORDS.has(name) ? escaped(name) : name
  }

  /** A rule's name keeps its spelling if it can. */
  chosenVariable(text: string): string {
    const name = text.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase())
    return isIdentifier(name) ? name : this.variable(text)
  }

  constant(text: string): string {
    const isPrefixed = this.#options.prefixInvalidEnumStart !== false && BAD_START.test(text)
    return this.#words(isPrefixed ? `v${text}` : text)
      .join('_')
      .toUpperCase()
  }

  /** The class of a schema, with the prefix and the suffix. */
  model(text: string, isChosen = false): string {
    return this.fitted(this.affixed(isChosen && isIdentifier(text) ? capitalize(text) : this.class(text)))
  }

  affixed(name: string): string {
    const prefix = (this.#options.typeNamePrefix ?? '')
      .normalize()
      .replace(BAD_START, '')
      .replace(ILLEGAL, '')
    const suffix = (this.#options.typeNameSuffix ?? '').normalize().replace(ILLEGAL, '')
    const hasPrefix = name.startsWith(prefix) && !/^\p{Ll}/u.test(name.slice(prefix.length))
    return `${hasPrefix ? '' : prefix}${name}${name.endsWith(suffix) ? '' : suffix}`
  }

  /** A class's name that is also a file's name on every disk. */
  fitted(name: string): string {
    if (DEVICE_NAME.test(name)) return `${name}_`
    if (Buffer.byteLength(name) <= MAX_CLASS_BYTES) return name
    const kept = Buffer.byteLength(name) === name.length ? 90 : 30
    const digest = createHash('sha256').update(name).digest('hex').slice(0, 8)
    return `${name.slice(0, kept)}_${digest}_${name.slice(-kept)}`
  }

  #words(given: string): string[] {
    const text = given.replace(ASTRAL, ' ')
    return (text.replace(BAD_START, '') || `v${text}`)
      .replace(this.#wordBreak, ' ')
      .toLowerCase()
      .split(SEPARATORS)
      .filter((word) => word !== '')
  }
}
