import type { Model } from '../../model/api.ts'
import type { Schema } from '../../model/schema.ts'
import type { Rule } from '../types.ts'
import type { Contents, Step, Structure } from './structure.ts'
import type { RuleKey, Settings } from './types.ts'

/** A rule at one of the sites that its path names. */
export interface Hit {
  rule: Rule
  settings: Settings
  keys: RuleKey[]
  /** The rule's index. */
  order: number
  isWildcard: boolean
  /** How many of its segments are more than a `*`. */
  literals: number
  /** It names a model or a hoisted type, and not a property. */
  isType: boolean
  /** It names something that refers to this model, and only cascades here. */
  isPassing: boolean
  /** Why its `name` is ignored here. */
  nameClash?: string
}

/** A model, or something in it, as paths see it. An inherited property has a site in each heir. */
export class Site {
  readonly model: Model
  readonly parent: Site | undefined
  readonly step: Step | undefined
  readonly hits: Hit[] = []
  /** A rule names it, or something in it. */
  isRuled = false
  readonly #structure: Structure
  #children: Map<Step, Site> | undefined
  #contents: Contents | undefined

  constructor(structure: Structure, model: Model, parent?: Site, step?: Step) {
    this.#structure = structure
    this.model = model
    this.parent = parent
    this.step = step
  }

  /** All of its declarations. */
  get schemas(): readonly Schema[] {
    return this.parent && this.step ? (this.parent.contents.steps.get(this.step) ?? []) : [this.model.schema]
  }

  get contents(): Contents {
    this.#contents ??= this.#structure.contentsOf(this.schemas)
    return this.#contents
  }

  get steps(): Step[] {
    return this.parent && this.step ? [...this.parent.steps, this.step] : []
  }

  get path(): string {
    return this.model.name + this.steps.join('')
  }

  child(step: Step): Site {
    this.#children ??= new Map()
    const child = this.#children.get(step) ?? new Site(this.#structure, this.model, this, step)
    this.#children.set(step, child)
    return child
  }

  ruledChild(step: Step): Site | undefined {
    const child = this.#children?.get(step)
    return child?.isRuled ? child : undefined
  }

  add(hit: Hit): void {
    this.hits.push(hit)
    for (let site: Site | undefined = this; site && !site.isRuled; site = site.parent) site.isRuled = true
  }
}
