/** A node of a document, as a chain of keys. Making one is cheap; its line is found only for a diagnostic. */
export class Place {
  /** The document's id: a path relative to the root with forward slashes, or a URL. */
  readonly file: string
  readonly #parent: Place | undefined
  readonly #key: string | number

  constructor(file: string, parent?: Place, key: string | number = '') {
    this.file = file
    this.#parent = parent
    this.#key = key
  }

  static of(file: string, path: readonly (string | number)[]): Place {
    return path.reduce<Place>((place, key) => place.child(key), new Place(file))
  }

  child(key: string | number): Place {
    return new Place(this.file, this, key)
  }

  get path(): string[] {
    const keys: string[] = []
    for (let place: Place = this; place.#parent; place = place.#parent) keys.push(String(place.#key))
    return keys.reverse()
  }

  /** `file#/json/pointer`, which is the same for two places only if they are one node. */
  get id(): string {
    let pointer = ''
    for (let place: Place = this; place.#parent; place = place.#parent) {
      const key = String(place.#key)
      pointer = `/${/[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key}${pointer}`
    }
    return `${this.file}#${pointer}`
  }

  equals(other: Place): boolean {
    if (this === other) return true
    if (!this.#parent || !other.#parent) return this.#parent === other.#parent && this.file === other.file
    return this.#key === other.#key && this.#parent.equals(other.#parent)
  }

  /** Places stay out of JSON, so that equal schemas have equal texts. */
  toJSON(): undefined {
    return undefined
  }
}
