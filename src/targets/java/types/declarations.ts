import { nameDeclarations } from '../../classes/names.ts'
import type { Site } from '../../classes/types.ts'
import { Namespace } from '../../naming.ts'
import type { ClassName, TypeCode } from '../code.ts'
import type { Names } from '../names.ts'

/** A type that is generated for a schema. */
export interface Declared<Code extends TypeCode = TypeCode> extends Site {
  code: Code
  /** What it is named after if another has its name. */
  fallback?: string
  /** Its properties are being visited, so a reference to it closes a cycle. */
  isOpen?: boolean
}

const DOC_KEYS: ReadonlySet<string> = new Set(['title', 'description', 'examples'])

/** All that is generated. Names are settled last, when every rival is known. */
export class Declarations {
  readonly ofSchemas: Declared[] = []
  /** Interfaces that stand for no schema, with the names that they would like. */
  readonly others: TypeCode[] = []
  readonly #names: Names
  readonly #bySite = new Map<object, Declared>()
  readonly #firstOfName = new Map<string, Declared>()
  readonly #byContent = new Map<string, Declared>()

  constructor(names: Names) {
    this.#names = names
  }

  find(site: Site): Declared | undefined {
    return this.#bySite.get(site.model ?? site.schema)
  }

  /** Gives an earlier type instead if that has the same name and content, as a repeated parameter's enum has. */
  add(declared: Declared): Declared {
    const { code, model, schema, name } = declared
    code.class.name = this.#names.model(name, model?.rename !== undefined)
    code.class.isGenerated = true
    const twin = this.#twinOf(declared)
    if (!twin) this.ofSchemas.push(declared)
    this.#bySite.set(model ?? schema, twin ?? declared)
    return twin ?? declared
  }

  /** Makes the names in each package distinct, also on a disk that ignores case. */
  settleNames(reserved: readonly ClassName[]): void {
    const packages = new Map<string, { namespace: Namespace; members: Declared[] }>()
    const packageOf = (of: ClassName): { namespace: Namespace; members: Declared[] } => {
      const entry = packages.get(of.package) ?? { namespace: new Namespace([], folded), members: [] }
      packages.set(of.package, entry)
      return entry
    }
    for (const of of reserved) packageOf(of).namespace.tryClaim(of.name)
    for (const declared of this.ofSchemas) packageOf(declared.code.class).members.push(declared)

    const toName = (source: string, isChosen: boolean): string => this.#names.model(source, isChosen)
    for (const { namespace, members } of packages.values()) {
      const wishes = new Namespace([], folded)
      for (const { code, fallback } of members) if (fallback === undefined) wishes.tryClaim(code.class.name)
      for (const member of members) {
        if (member.fallback !== undefined && !wishes.tryClaim(member.code.class.name))
          member.name = member.fallback
      }
      for (const [{ code }, name] of nameDeclarations(members, namespace, toName)) code.class.name = name
    }
    for (const { class: of } of this.others)
      of.name = packageOf(of).namespace.claim(this.#names.fitted(of.name))
  }

  #twinOf(declared: Declared): Declared | undefined {
    const name = `${declared.code.class.package}.${declared.code.class.name}`
    const first = this.#firstOfName.get(name)
    if (!first) return void this.#firstOfName.set(name, declared)
    // Content is compared only where names meet, which is rare.
    if (!this.#byContent.has(name)) this.#byContent.set(name, first).set(name + contentOf(first), first)
    const key = name + contentOf(declared)
    const twin = this.#byContent.get(key)
    if (!twin) this.#byContent.set(key, declared)
    return twin
  }
}

function contentOf({ code, schema }: Declared): string {
  if (code.kind === 'enum') return JSON.stringify(code.constants.map(({ value }) => value).sort())
  return JSON.stringify(schema, (key, value) => (DOC_KEYS.has(key) ? undefined : value))
}

function folded(name: string): string {
  return name.normalize('NFC').toUpperCase().toLowerCase()
}
