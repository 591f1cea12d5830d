import type { Api } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { asBase, emptied, filterList, mapApi, mapChildren, patched } from '../../../model/traverse/copy.ts'
import { hasAssertions } from '../../../model/traverse/walk.ts'
import { conjunctsOf } from '../paths/model-graph.ts'
import type { PathResolver } from '../paths/resolver.ts'
import { Position } from '../rank/position.ts'
import { constrain } from './constraints.ts'
import { withoutRefusedDefaults, withRuleDefault } from './defaults.ts'
import { checkRenames, editProperties } from './properties.ts'
import { RewriteState } from './state.ts'

/** What the parts of one `allOf` share while they are rewritten. */
interface Conjunction {
  /** It is an heir: its references are bases. */
  isDerived: boolean
  /** For each base that was looked at, whether a copy has replaced the reference to it. */
  copied?: Map<ModelId, boolean>
  /** Inherited properties that the heir declares again, more strictly: `name`, for `Dog.name: { maxLength }`. */
  additions?: Schema[]
  /** How many edits went to items, map values or union members, which an heir cannot declare again. */
  otherChanges: number
}

/** Rewriting a model may need another one rewritten first. Past this depth, and in a cycle, a draft stands in. */
const MAX_WAITING = 8

/** Walks every schema, and applies the rules that win at each `Position`. */
export class Rewriter {
  readonly state: RewriteState
  readonly #resolver: PathResolver
  readonly #hasRenames: boolean
  readonly #done = new Map<ModelId, Schema>()
  /** Models with the rules applied to what they declare themselves, but not to what they inherit. */
  readonly #drafts = new Map<ModelId, Schema>()
  readonly #waiting = new Set<ModelId>()
  #isDrafting = false

  constructor(resolver: PathResolver, hasRenames: boolean) {
    this.#resolver = resolver
    this.#hasRenames = hasRenames
    this.state = new RewriteState(resolver.graph, (id) => this.#model(id))
  }

  rewrite(api: Api): Api {
    for (const id of this.#resolver.graph.order) this.#model(id)
    return mapApi(api, (schema, { model, label }) =>
      model
        ? this.#model(model.id)
        : this.#place(schema, Position.ofOperation(this.#resolver, label, schema)),
    )
  }

  #model(id: ModelId): Schema {
    const done = this.#done.get(id)
    if (done) return done
    const { schema } = this.#resolver.graph.model(id)
    if (this.#isDrafting) return schema
    const rewrite = (): Schema =>
      this.state.separately(() => this.#place(schema, Position.ofModel(this.#resolver, id)))

    if (this.#waiting.has(id) || this.#waiting.size >= MAX_WAITING) {
      this.#isDrafting = true
      const draft = this.#drafts.get(id) ?? rewrite()
      this.#isDrafting = false
      this.#drafts.set(id, draft)
      return draft
    }
    this.#waiting.add(id)
    const result = rewrite()
    this.#waiting.delete(id)
    this.#done.set(id, result)
    return result
  }

  /** A model, a property or an item: first what is in it, then the value itself. */
  #place(schema: Schema, position: Position): Schema {
    const { state } = this
    const inner = this.#conjunction(schema, position)
    if (!position.candidates.size) return inner
    state.record(position)

    const include = position.pending('include')?.hit
    const isHoisted = include?.isType && !this.#resolver.graph.isModel(schema)
    const isEmptied = isHoisted && include.settings.include === false
    const widenings = state.widenings
    if (isEmptied) state.widen()
    const constrained = isEmptied ? emptied(inner) : constrain(inner, position, state)
    if (state.widenings > widenings) state.widened.add(schema.at)

    const setting = (key: 'type' | 'description' | 'message') => position.pending(key)?.hit.settings
    const mappedType = setting('type')?.type ?? constrained.mappedType
    if (mappedType !== constrained.mappedType) state.overrides++
    const valid = constrained === inner ? inner : withoutRefusedDefaults(constrained, position, state)
    return patched(withRuleDefault(valid, position, state), {
      mappedType,
      description: setting('description')?.description ?? valid.description,
      message: setting('message')?.message ?? valid.message,
    })
  }

  #conjunction(schema: Schema, outer: Position): Schema {
    const { state } = this
    const { graph } = this.#resolver
    const hasBases = schema.allOf ?? (schema.ref !== undefined && hasAssertions(schema))
    const position = hasBases ? outer.withBases(graph.basesOf(schema)) : outer
    if (this.#hasRenames && position.isRuled && (schema.properties ?? hasBases)) checkRenames(position, state)

    const conjunction: Conjunction = { isDerived: !!hasBases && graph.derives(schema), otherChanges: 0 }
    const widenings = state.widenings
    const result = this.#part(schema, position, conjunction)
    if (state.widenings > widenings) state.widened.add(schema.at)
    if (!conjunction.additions) return result
    // After the bases, and before what the heir says itself: of two descriptions or defaults the later counts.
    const members = result.allOf ?? []
    const index = members.findLastIndex((member) => conjunctsOf(member).some(({ ref }) => ref !== undefined))
    return { ...result, allOf: members.toSpliced(index + 1, 0, ...conjunction.additions) }
  }

  #part(schema: Schema, position: Position, conjunction: Conjunction): Schema {
    const result = mapChildren(schema, (inner, role, name) => {
      if (role === 'conjunct') return this.#part(inner, position, conjunction)
      if (role === 'property') return this.#place(inner, position.child(`.${name}`))
      if (role === 'test' || role === 'other') return inner
      const changed =
        role === 'item' || role === 'value'
          ? this.#place(inner, position.child(role === 'item' ? '[]' : '{}'))
          : this.#conjunction(inner, position)
      if (changed !== inner) conjunction.otherChanges++
      return changed
    })
    if (!position.isRuled) return result
    const edited = editProperties(this.#restore(result, position), position, this.state)
    const hasBase = edited.ref !== undefined && conjunction.isDerived && !this.#isDrafting
    return hasBase ? this.#base(edited, edited.ref as ModelId, position, conjunction) : edited
  }

  /**
   * Applies an heir's rules to what it inherits. If they only tighten it (`Dog.name: { required: true }`), `Dog`
   * still extends `Pet`. If they loosen or replace it (`required: false`), `Dog` gets an edited copy of `Pet`.
   */
  #base(holder: Schema, id: ModelId, outer: Position, conjunction: Conjunction): Schema {
    const { state } = this
    conjunction.copied ??= new Map()
    if (conjunction.copied.has(id)) {
      if (!conjunction.copied.get(id)) return holder
      state.overrides++
      return patched(holder, { ref: undefined })
    }
    const position = outer.inBase(id)
    if (!position.isRuled) return holder

    const base = this.#model(id)
    const before = state.overrides + conjunction.otherChanges
    const copy = state.behindRef(holder.at, () => this.#part(base, position, conjunction)) ?? base
    // Within its own base, what an heir declares again could contain the heir.
    const canAdd = this.#done.has(id) && state.overrides + conjunction.otherChanges === before
    const isOverridden = copy !== base && !canAdd
    conjunction.copied.set(id, isOverridden)
    state.hasCopiedBase ||= isOverridden
    if (isOverridden)
      return patched(holder, { ref: undefined, allOf: [asBase(copy), ...(holder.allOf ?? [])] })
    if (copy !== base)
      conjunction.additions = [...(conjunction.additions ?? []), ...additions(holder, base, copy)]
    return holder
  }

  /** With `Pet.id: { include: false }` and `Dog.id: { include: true }`, gives `Dog` its `id` back. */
  #restore(part: Schema, position: Position): Schema {
    const isWanted = (name: string): boolean =>
      position.child(`.${name}`).pending('include')?.hit.settings.include === true
    const wanted = part.excluded?.filter(isWanted)
    if (!wanted?.length) return part
    this.state.overrides++
    const { graph } = this.#resolver
    const fresh = position.unapplied()
    const properties = wanted.map((name) => {
      const child = fresh.child(`.${name}`)
      const allOf = child.schemas.map((schema) => this.#place(schema, child))
      return { name, schema: allOf.length === 1 ? (allOf[0] as Schema) : { at: part.at, allOf } }
    })
    const required = wanted.filter((name) => graph.isRequired(position.schemas, name))
    const restored = editProperties({ at: part.at, properties, required }, fresh, this.state)
    return patched(part, {
      properties: [...(part.properties ?? []), ...(restored.properties ?? [])],
      required: restored.required?.length ? [...(part.required ?? []), ...restored.required] : part.required,
      excluded: filterList(part.excluded, (name) => !wanted.includes(name)),
    })
  }
}

/** What the copy of a base says that the base does not. */
function additions({ at }: Schema, base: Schema, copy: Schema): Schema[] {
  const parts = conjunctsOf(base)
  const known = new Set(parts.flatMap((part) => [...(part.properties ?? []), ...(part.required ?? [])]))
  return conjunctsOf(copy).flatMap((part) => {
    const properties = filterList(part.properties, (property) => !known.has(property))
    const required = filterList(part.required, (name) => !known.has(name))
    return properties?.length || required?.length ? [patched<Schema>({ at }, { properties, required })] : []
  })
}
