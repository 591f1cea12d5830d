import type { Discriminator, Json, ModelId, Schema } from '../../../../model/schema.ts'
import { literal } from '../../print/literal.ts'
import type { Hidden, HiddenRule } from '../../runtime/server/hidden.ts'
import type { Guard } from '../../runtime/shared/unions.ts'
import { ancestry, propertiesOf, renamesOf } from '../../shape/conjuncts.ts'
import { viewWithout } from '../../survey/hiding.ts'
import type { Inputs } from '../../survey/inputs.ts'
import type { View } from '../../survey/names.ts'
import { alternativesOf } from './alternatives.ts'

/** A model's entry in the table of one view, with the models that it names. */
export interface PrintedRule {
  name: string
  text: string
  models: ModelId[]
}

/** Finds the properties that a view lacks: `writeOnly` ones in a reply, and `readOnly` ones in a request. */
export class HiddenFinder {
  /** Those that its rules have named. */
  readonly models = new Set<ModelId>()
  readonly #view: View
  readonly #inputs: Inputs

  constructor(view: View, inputs: Inputs) {
    this.#view = view
    this.#inputs = inputs
  }

  print(schema: Schema | undefined): string | undefined {
    const hidden = schema && this.#find(schema)
    return hidden && literal(hidden as Json)
  }

  printModel(id: ModelId): PrintedRule | undefined {
    const { [this.#view]: hides, heirs = [] } = this.#inputs.hiding(id)
    if (!hides) return undefined
    const schema = this.#inputs.schema(id)
    const members = [...new Set(heirs.map(({ model }) => model))].map((ref) => ({ at: schema.at, ref }))
    const discriminator = schema.discriminator && { ...schema.discriminator, mapping: heirs }
    const hidden = allOf([this.#find(schema), ...this.#inMembers(members, discriminator)]) ?? {}
    const text = literal((typeof hidden === 'string' ? { also: [hidden] } : hidden) as Json)
    return { name: this.#inputs.summary(id).read.type, text, models: [...this.models] }
  }

  #find(schema: Schema): Hidden | undefined {
    const { ref, allOf: parts = [], oneOf = [], anyOf = [], discriminator, ifTrue, ifFalse } = schema
    const conditional = [ifTrue, ifFalse, ...(schema.dependentSchemas ?? []).map((each) => each.schema)]
    const members = [...oneOf, ...anyOf]
    if (members.length && discriminator?.fallback)
      members.push({ at: schema.at, ref: discriminator.fallback })
    return allOf([
      this.#ownRule(schema),
      ref === undefined ? undefined : this.#named(ref),
      ...this.#findAll([...parts, ...conditional]),
      ...this.#inMembers(members, discriminator),
    ])
  }

  #findAll(schemas: (Schema | undefined)[]): (Hidden | undefined)[] {
    return schemas.map((schema) => schema && this.#find(schema))
  }

  #named(id: ModelId): string | undefined {
    if (!this.#inputs.hiding(id)[this.#view]) return undefined
    this.models.add(id)
    return this.#inputs.summary(id).read.type
  }

  #isHidden(property: Schema): boolean {
    return viewWithout(property, this.#inputs.summary) === this.#view
  }

  #ownRule(schema: Schema): HiddenRule | undefined {
    const { properties = [], patternProperties = [], prefixItems = [] } = schema
    const rest = [schema.additionalProperties, schema.unevaluatedProperties]
    const others = allOf(this.#findAll([...rest, ...patternProperties.map((each) => each.schema)]))
    const items = allOf(
      this.#findAll([...prefixItems, schema.items, schema.contains, schema.unevaluatedItems]),
    )
    const inside = properties.flatMap(({ name, schema: property }) => {
      // An empty rule keeps `others` away from a declared property.
      const hidden = this.#isHidden(property) ? undefined : (this.#find(property) ?? (others && {}))
      return hidden ? [[name, hidden] as const] : []
    })
    const omit = this.#omitted(schema)
    const rule: HiddenRule = {
      ...(omit.length ? { omit } : {}),
      ...(inside.length ? { properties: Object.fromEntries(inside) } : {}),
      ...(others && { others }),
      ...(items && { items }),
    }
    return Object.keys(rule).length ? rule : undefined
  }

  /** No conversion knows a hidden property, so it may also stand under its name in code. */
  #omitted(schema: Schema): string[] {
    const { properties = [], allOf: parts, derivedNames } = schema
    const own = properties.filter((each) => this.#isHidden(each.schema)).map(({ name }) => name)
    const mayRename = parts ?? derivedNames ?? properties.some(({ rename }) => rename)
    if (!mayRename) return own
    const line = ancestry([schema], this.#inputs)
    const declared = propertiesOf(line)
    const keys = [...renamesOf(line)].flatMap(([name, key]) =>
      !declared.has(key) && declared.get(name)?.some((each) => this.#isHidden(each)) ? key : [],
    )
    return [...own, ...keys]
  }

  /** The rules of all members hold, unless another member has a use of its own for a property that one changes. */
  #inMembers(members: Schema[], discriminator: Discriminator | undefined): (Hidden | undefined)[] {
    const found = this.#findAll(members)
    if (!found.some(Boolean)) return []
    const declared = members.map((member) => propertiesOf(alternativesOf([member], this.#inputs).flat()))
    const isChanged = (property: Schema): boolean => this.#isHidden(property) || !!this.#find(property)
    return found.map((hidden, index) => {
      if (!hidden) return undefined
      const changed = [...(declared[index] ?? [])].filter(([, all]) => all.some(isChanged))
      const rivals = members.filter((_, other) =>
        changed.some(([name, own]) => {
          const theirs = declared[other]?.get(name)
          const isAlike = (mine: Schema): boolean =>
            !!theirs?.some((each) => each === mine || (mine.ref !== undefined && each.ref === mine.ref))
          return theirs && !theirs.some((each) => this.#isHidden(each)) && !own.every(isAlike)
        }),
      )
      if (!rivals.length) return hidden
      const guardOf = (member: Schema): Guard => this.#guard(member, discriminator)
      return {
        member: { own: guardOf(members[index] as Schema), rivals: rivals.map(guardOf) },
        also: [hidden],
      }
    })
  }

  /** A member is known by its tag, or else by its required keys and their constants. */
  #guard(member: Schema, discriminator: Discriminator | undefined): Guard {
    const line = ancestry([member], this.#inputs)
    const properties = propertiesOf(line)
    const constantsOf = (name: string): Json[] | undefined =>
      ancestry(properties.get(name) ?? [], this.#inputs)
        .findLast((each) => each.enum)
        ?.enum?.filter((value) => typeof value !== 'object' || value === null)
    if (discriminator && member.ref !== undefined) {
      const { property, mapping } = discriminator
      const tags = mapping.filter(({ model }) => model === member.ref).map(({ tag }) => tag)
      const values = tags.length ? tags : (constantsOf(property) ?? [this.#inputs.model(member.ref).name])
      return { keys: [{ names: [property], values }] }
    }
    const required = [...new Set(line.flatMap((each) => each.required ?? []))]
    const keys = required
      .filter((name) => !properties.get(name)?.some((each) => this.#isHidden(each)))
      .map((name) => {
        const values = constantsOf(name)
        return { names: [name], ...(values?.length ? { values } : {}) }
      })
    return { keys }
  }
}

/** Several rules for one value as one. */
function allOf(all: (Hidden | undefined)[]): Hidden | undefined {
  const [first, ...others] = new Set(all.filter((each) => each !== undefined))
  if (!first || !others.length) return first
  if (typeof first === 'string' || first.member) return { also: [first, ...others] }
  return { ...first, also: [...(first.also ?? []), ...others] }
}
