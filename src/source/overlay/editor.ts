import type { Place } from '../../diagnostics/place.ts'
import { listOf } from '../../diagnostics/show.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Failure } from '../failure.ts'
import { limits } from '../limits.ts'
import { tooDeep } from '../parse/flaw.ts'
import { isObject, setMember } from '../values.ts'
import { Draft } from './draft.ts'
import { type Query, select, whyUnmatched } from './query.ts'
import type { Action } from './read.ts'

type Kind = 'an object' | 'a list' | 'a single value'

function kindOf({ value }: Draft): Kind {
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : 'a single value'
}

/** Ends the editing, when it has passed a limit. */
class Overflow extends Error {
  readonly failure: Failure

  constructor(failure: Failure) {
    super(failure.message)
    this.failure = failure
  }
}

/** Carries out actions on one document, each on the result of the last. */
export class Editor {
  readonly #document: Draft
  readonly #report: Report
  #added = 0

  constructor(document: Draft, report: Report) {
    this.#document = document
    this.#report = report
  }

  apply(actions: readonly Action[]): void {
    for (const action of actions) {
      try {
        this.#apply(action)
      } catch (error) {
        if (!(error instanceof Overflow)) throw error
        this.#report({ ...error.failure, at: action.target.at })
        return
      }
    }
  }

  #apply(action: Action): void {
    const { target, removes, update, copy } = action
    const targets = select(target, this.#document)
    if (targets.size === 0) {
      this.#report({
        code: 'overlay-unmatched',
        message: `The target ${target.text} matches nothing, so this action has no effect.`,
        hint: whyUnmatched(target, this.#document),
        at: target.at,
      })
    } else if (removes && targets.has(this.#document)) {
      this.#conflict(target.at, 'The whole document cannot be removed.', 'Name a part, such as $.servers.')
    } else if (removes) Draft.remove(targets)
    else {
      const source = copy ? this.#sourceOf(copy) : update && new Draft(update.value, update.at)
      if (source) this.#update([...targets], source, action)
    }
  }

  #sourceOf(copy: Query): Draft | undefined {
    const found = select(copy, this.#document)
    const [source] = found
    // A clone, since the action may change the very node that it copies.
    if (source && found.size === 1) return this.#clone(source, 0)
    const hint = source ? 'Narrow the query.' : whyUnmatched(copy, this.#document)
    this.#conflict(copy.at, `"copy" must match one node, but ${copy.text} matches ${found.size}.`, hint)
    return undefined
  }

  #update(targets: Draft[], source: Draft, action: Action): void {
    const { version, target: query } = action
    const kinds = new Set(targets.map(kindOf))
    if (version === '1.1' && kinds.size > 1) {
      const message = `The target matches values of different kinds: ${listOf([...kinds])}.`
      this.#conflict(query.at, message, 'Narrow the target, or write an action for each kind.')
      return
    }
    if (version === '1.0' && kinds.has('a single value')) {
      this.#report({
        code: 'overlay-version',
        message: 'Overlay 1.0 updates only objects and lists, so other tools may refuse this action.',
        hint: 'Write "overlay: 1.1.0", or target the object around the value.',
        at: query.at,
      })
    }
    for (const target of targets) {
      const isOneItem = kindOf(target) === 'a list' && (version === '1.0' || kindOf(source) !== 'a list')
      if (isOneItem) this.#append(target, source)
      else if (!this.#merge(target, source, action, false)) return
    }
  }

  /** Tells whether it could. */
  #merge(target: Draft, source: Draft, action: Action, isMember: boolean): boolean {
    const kind = kindOf(source)
    const isEmpty = target.value === undefined || target.value === null
    // Only 1.1 forbids a member to change its kind. In neither version does null delete anything.
    const mayChangeKind = isEmpty || (isMember && action.version === '1.0' && source.value !== null)
    if (kind !== kindOf(target) && !mayChangeKind) {
      const where = target.path.length > 0 ? `"${target.path.join('.')}"` : 'The document'
      const given = source.value === null ? 'null' : kind
      this.#conflict(
        action.copy?.at ?? source.at,
        `${where} is ${kindOf(target)}, and ${given} cannot be merged into it.`,
        'To delete or replace it, first take it out in an action with "remove: true".',
      )
      return false
    }
    if (kind !== kindOf(target) || kind === 'a single value') {
      target.become(this.#clone(source, target.path.length))
      return true
    }
    const keys = Object.keys(source.value as object)
    if (kind === 'an object') {
      return keys
        .map((key) => this.#merge(target.member(key), source.member(key), action, true))
        .every(Boolean)
    }
    for (const key of keys) this.#append(target, source.member(key))
    return true
  }

  #append(list: Draft, item: Draft): void {
    const end = list.member(String((list.value as unknown[]).length))
    end.become(this.#clone(item, end.path.length))
  }

  /** References tell nodes apart by their identity, so no object may stand in two places. */
  #clone(source: Draft, depth: number): Draft {
    const cloneOf = (value: unknown, level: number): unknown => {
      if (++this.#added > limits.overlayValues) throw new Overflow(tooMuch)
      if (typeof value !== 'object' || value === null) return value
      if (level >= limits.nesting) throw new Overflow(tooDeep)
      if (Array.isArray(value)) return value.map((item) => cloneOf(item, level + 1))
      const clone = {}
      for (const [key, member] of Object.entries(value)) setMember(clone, key, cloneOf(member, level + 1))
      return clone
    }
    return source.withValue(cloneOf(source.value, depth))
  }

  #conflict(at: Place, message: string, hint: string): void {
    this.#report({ code: 'overlay-conflict', message, hint, at })
  }
}

const tooMuch: Failure = {
  code: 'limit-exceeded',
  message: `The overlays add more than ${limits.overlayValues / 1e6} million values.`,
  hint: 'Narrow the target, or add a $ref in place of a copy.',
}
