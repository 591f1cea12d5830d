import type { Place } from '../../diagnostics/place.ts'
import { memberOf, setMember } from '../values.ts'

type Container = Record<string, unknown>

/**
 * A value that overlays edit, which knows where each of its parts is written. Parsed values are shared between
 * runs, so an object or a list is copied before its first change, and all that is not changed stays shared.
 */
export class Draft {
  #value: unknown
  #at: Place
  #isCopied = false
  #parent: Draft | undefined
  #key = ''
  /** Those that have been asked for. Any other is written under its key at `at`. */
  readonly #members = new Map<string, Draft>()

  constructor(value: unknown, at: Place) {
    this.#value = value
    this.#at = at
  }

  get value(): unknown {
    return this.#value
  }

  /** Where it is written: in the description, or in an overlay. */
  get at(): Place {
    return this.#at
  }

  /** Its keys in the document that is edited. */
  get path(): string[] {
    return this.#parent ? [...this.#parent.path, this.#key] : []
  }

  member(key: string): Draft {
    return (
      this.#members.get(key) ?? this.#adopt(key, new Draft(memberOf(this.#value, key), this.#at.child(key)))
    )
  }

  find(path: readonly (string | number)[]): Draft {
    return path.reduce<Draft>((draft, key) => draft.member(String(key)), this)
  }

  /** One with the same places, whose value is `clone`. */
  withValue(clone: unknown): Draft {
    const twin = new Draft(clone, this.#at)
    for (const [key, member] of this.#members) twin.#adopt(key, member.withValue(memberOf(clone, key)))
    return twin
  }

  /** Takes on the value and the places of `other`, which must not be used again. */
  become(other: Draft): void {
    if (this.#parent) setMember(this.#parent.#editable(), this.#key, other.#value)
    this.#value = other.#value
    this.#at = other.#at
    this.#isCopied = false
    for (const member of this.#members.values()) member.#parent = undefined
    this.#members.clear()
    for (const [key, member] of other.#members) this.#adopt(key, member)
  }

  /** Takes each out of its object or list. */
  static remove(drafts: ReadonlySet<Draft>): void {
    const parents = new Set([...drafts].flatMap((draft) => draft.#parent ?? []))
    // Copying a parent puts it into its own parent, from which it may have been removed by then.
    for (const parent of parents) parent.#editable()
    for (const parent of parents) parent.#removeMembers(drafts)
  }

  #removeMembers(drafts: ReadonlySet<Draft>): void {
    const value = this.#editable()
    if (!Array.isArray(value)) {
      for (const [key, member] of this.#members) {
        if (!drafts.has(member)) continue
        delete value[key]
        this.#members.delete(key)
      }
      return
    }
    const kept = value.map((_, index) => this.member(String(index))).filter((item) => !drafts.has(item))
    this.#members.clear()
    value.length = 0
    for (const item of kept) value.push(this.#adopt(String(value.length), item).#value)
  }

  #adopt(key: string, member: Draft): Draft {
    member.#parent = this
    member.#key = key
    this.#members.set(key, member)
    return member
  }

  #editable(): Container {
    if (!this.#isCopied) {
      this.#value = Array.isArray(this.#value) ? [...this.#value] : { ...(this.#value as Container) }
      this.#isCopied = true
      if (this.#parent) setMember(this.#parent.#editable(), this.#key, this.#value)
    }
    return this.#value as Container
  }
}
