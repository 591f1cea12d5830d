import { file, flag } from '../../../runtime/mocks/scalars.ts'
import { draw, inside } from '../../../runtime/mocks/seed.ts'
import type { Shape } from '../../../shape/types.ts'
import { usableExample } from './examples.ts'
import { accepts, type Models, TOO_HARD, unlessTooHard } from './judge.ts'
import { numbersToTry } from './numbers.ts'
import { ofKind, partsOf } from './parts.ts'
import { type Attempt, draftArray, draftObject, FULL_DEPTH, type Spot } from './structures.ts'
import { textsToTry } from './text.ts'

/** How many ways through its unions are tried for one value, and how many values in one search. */
const MAX_WAYS = 48
const MAX_ATTEMPTS = 4000
const MAX_STEPS = 500_000
const MAX_DEPTH = 40
const ROUNDS = 5

/**
 * Looks for a value on the wire that a shape accepts, by drafting and judging. Gives `undefined` if it finds none.
 * With `takesNearest`, a part for which it finds none gets the first draft, though that is not valid.
 */
export function search(shape: Shape, start: Spot, models: Models, takesNearest = false): unknown {
  let attempts = 0
  const limit = models.steps + MAX_STEPS

  function find(all: Shape[], spot: Spot): unknown {
    // One closed member of an `allOf` often refuses the properties of the others.
    const shapes = takesNearest && spot.depth ? all.filter(({ kind }) => kind !== 'never') : all
    const isValid = (value: unknown): boolean => shapes.every((each) => accepts(each, value, models))
    const example = spot.seed.isFirst ? usableExample(spot.examples, shapes, models) : undefined
    if (example !== undefined) return example
    if (spot.depth > FULL_DEPTH && shapes.some(({ kind }) => kind !== 'unknown') && isValid(null)) return null

    let nearest: unknown
    let ways = 1
    let rounds = 1
    for (let round = 0; round < rounds; round++) {
      for (let way = 0; way < Math.min(ways, MAX_WAYS) && ++attempts < MAX_ATTEMPTS; way++) {
        // `way` is read as a number with a digit for each choice.
        let count = 1
        const choose = ({ length }: unknown[]): number => {
          const digit = Math.floor(way / count) + (spot.seed.isFirst ? 0 : draw(spot.seed, length || 1))
          count *= length
          return digit % length
        }
        const parts = partsOf(shapes, choose, models)
        ways = Math.max(ways, count)
        if (parts.checks.length || parts.rivals.length || shapes.some(({ kind }) => kind === 'checked'))
          rounds = ROUNDS
        const isTooDeep =
          spot.trail.length > MAX_DEPTH ||
          parts.entered.some((id) => spot.trail.filter((each) => each === id).length > 2)
        if (isTooDeep) continue

        const seed = round ? inside(spot.seed, round) : spot.seed
        const inner = { ...spot, seed, trail: [...spot.trail, ...parts.entered] }
        for (const value of drafts({ parts, spot: inner, round, models, find })) {
          if (models.steps > limit) throw TOO_HARD
          if (value === undefined) continue
          if (isValid(value)) return value
          nearest ??= value
        }
      }
    }
    if (isValid(null)) return null
    return usableExample(spot.examples, shapes, models) ?? (takesNearest ? nearest : undefined)
  }
  return unlessTooHard(() => find([shape], start))
}

/** Values that may satisfy all parts, the most plausible first. */
function* drafts(attempt: Attempt): Generator<unknown> {
  const { parts, spot, round, models } = attempt
  const { plain, codec } = parts
  const { name, seed } = spot
  const [listing] = ofKind(plain, 'literals')
  if (listing) {
    const start = seed.isFirst ? 0 : draw(seed, listing.values.length)
    return yield* [...listing.values.slice(start), ...listing.values.slice(0, start)]
  }
  const kind = plain[0]?.kind ?? 'unknown'
  if (plain.some((part) => part.kind !== kind)) return
  const constraints = plain.flatMap((part) => ('constraints' in part ? part.constraints : []))
  if (seed.isFirst && round === 0) {
    const described = [...parts.entered.map(models.schemaOf), ...constraints]
    yield usableExample(
      described.flatMap(({ examples = [] }) => examples),
      plain,
      models,
    )
  }
  switch (kind) {
    case 'string':
      return yield* textsToTry(name, constraints, codec, seed)
    case 'number': {
      const isInteger = ofKind(plain, 'number').some((part) => part.isInteger)
      return yield* numbersToTry({ name, isInteger, constraints, codec }, seed)
    }
    case 'boolean':
      return yield* [flag(seed), !flag(seed)]
    case 'blob':
      return yield file(seed)
    case 'array':
      return yield draftArray(attempt)
    case 'object':
      return yield draftObject(attempt)
    case 'unknown':
      // A value that has only to be refused by a rival is least in the way as `null`.
      if (parts.rivals.length) yield null
      yield* textsToTry(name, [], codec, seed)
      return yield* [1, 0.5, -1, 1e6, true, false, {}, { key: null }, [], [null], Array(8).fill(0)]
  }
}
