import type { Api } from '../../../model/api.ts'
import { nameDeclarations } from '../../classes/names.ts'
import type { NamedSchema, UnionDeclaration, Variant } from '../../classes/types.ts'
import { Namespace } from '../../naming.ts'
import type { ClassCode, ClassName, TypeCode } from '../code.ts'
import type { Names } from '../names.ts'
import { type Content, contentOf, isCopy } from './copies.ts'

/** A type that is generated for a schema. */
export interface Declared<Code extends TypeCode = TypeCode> extends NamedSchema {
  code: Code
  /** What it is named after if another has its name. */
  fallback?: string
  /** Its properties are being visited, so a reference to it closes a cycle. */
  isOpen?: boolean
}

/** A `oneOf` with a discriminator, as an interface and the classes that implement it. */
export interface Hierarchy {
  marker: Declared
  union: UnionDeclaration
  /** The discriminator's wire name. */
  property: string
  members: (Variant & { code: ClassCode })[]
}

/** All that is generated. Names are settled last, when every rival is known. */
export class Declarations {
  readonly ofSchemas: Declared[] = []
  /** Interfaces that stand for no schema, with the names that they would like. */
  readonly others: TypeCode[] = []
  readonly #names: Names
  readonly #models: Api['models']
  readonly #bySource = new Map<object, Declared>()
  readonly #byName = new Map<string, { declared: Declared; content?: Content }[]>()

  constructor(names: Names, models: Api['models']) {
    this.#models = models
    this.#names = names
  }

  find(source: NamedSchema): Declared | undefined {
    return this.#bySource.get(source.model ?? source.schema)
  }

  /** Gives an earlier type instead if that has the same name and content, as a repeated parameter's enum has. */
  add(declared: Declared): Declared {
    const { code, model, schema, name } = declared
    code.class.name = this.#names.model(name, model?.rename !== undefined)
    code.class.isGenerated = true
    const twin = this.#twinOf(declared)
    if (!twin) this.ofSchemas.push(declared)
    this.#bySource.set(model ?? schema, twin ?? declared)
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
      // Existing code knows a contested name as the class of the schema that is reached first.
      const settled = nameDeclarations(members, namespace, toName, (_, index) => `${index}`.padStart(9))
      for (const [{ code }, name] of settled) code.class.name = name
    }
    for (const { class: of } of this.others)
      of.name = packageOf(of).namespace.claim(this.#names.fitted(of.name))
  }

  #twinOf(declared: Declared): Declared | undefined {
    const name = `${declared.code.class.package}.${declared.code.class.name}`
    const rivals = this.#byName.get(name)
    if (!rivals) return void this.#byName.set(name, [{ declared }])
    // Content is compared only where names meet, which is rare.
    const content = this.#contentOf(declared)
    for (const rival of rivals) {
      rival.content ??= this.#contentOf(rival.declared)
      if (isCopy(rival.content, content, this.#models)) return rival.declared
    }
    rivals.push({ declared, content })
    return undefined
  }

  #contentOf({ code, schema }: Declared): Content {
    if (code.kind !== 'enum') return contentOf(schema, this.#models)
    return { text: JSON.stringify(code.constants.map(({ value }) => value).sort()), models: [] }
  }
}

function folded(name: string): string {
  return name.normalize('NFC').toUpperCase().toLowerCase()
}
