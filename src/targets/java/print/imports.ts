import { compare } from '../../naming.ts'
import { type Annotation, type ClassName, className, type JavaType, qualifiedName } from '../code.ts'

/** A literal, which is left alone, or a qualified name up to its class: the last capital that follows a package. */
const CODE_TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\p{IDC}$.])(?=[a-z_])(?:[\p{IDC}$]+\.)*[a-z_][\p{IDC}$]*\.[A-Z][\p{IDC}\p{Sc}]*|\[\]\.|[[\]]/gu

/** Prints the names of one file: simply where that means the right class, and else in full. */
export class Imports {
  readonly #own: ClassName
  readonly #isSibling: (name: string) => boolean
  /** By simple name, the package that it stands for. */
  readonly #packages = new Map<string, string>()

  /** `isSibling` says whether the file's package declares a name, which then hides that of `java.lang`. */
  constructor(own: ClassName, isSibling: (name: string) => boolean) {
    this.#own = own
    this.#isSibling = isSibling
    this.#packages.set(own.name, own.package)
  }

  /** Those of the names printed so far. */
  get list(): string[] {
    return [...this.#packages]
      .filter(([, home]) => home !== 'java.lang' && home !== this.#own.package)
      .map(([name, home]) => `${home}.${name}`)
      .sort(compare)
  }

  name(of: ClassName): string {
    const { name, package: home } = of
    if (!home) return name
    if (!this.#packages.has(name) && !(home === 'java.lang' && this.#isSibling(name))) {
      this.#packages.set(name, home)
    }
    return this.#packages.get(name) === home ? name : qualifiedName(of)
  }

  type({ class: of, arguments: inner, dimensions, annotations = [] }: JavaType): string {
    const name = this.name(of)
    // A type's annotation stands directly before its simple name.
    const cut = name.lastIndexOf('.') + 1
    const annotated =
      name.slice(0, cut) + annotations.map((each) => `${this.annotation(each)} `).join('') + name.slice(cut)
    const parameters = inner.length ? `<${inner.map((each) => this.type(each)).join(', ')}>` : ''
    return annotated + parameters + '[]'.repeat(dimensions)
  }

  annotation({ name, arguments: values }: Annotation): string {
    const head = `@${this.name(className(name))}`
    const list = values.map(({ name, value }) => (name ? `${name} = ` : '') + this.code(value))
    return list.length ? `${head}(${list.join(', ')})` : head
  }

  /** An expression. A list in brackets, which a mapping may write, gets Java's braces. */
  code(text: string): string {
    return text.replace(CODE_TOKEN, (token) => {
      if (token === '[' || token === ']') return token === '[' ? '{' : '}'
      return /^["'[]/.test(token) ? token : this.name(className(token))
    })
  }
}
