import type { Schema } from '../../../../../model/schema.ts'
import { draw, type Seed } from '../../../runtime/mocks/seed.ts'
import type { Codec } from '../../../shape/types.ts'
import { plainName } from './text.ts'

type Span = [min: number, max: number]

const SECONDS: Span = [1_704_067_200, 1_735_689_599]
const MILLISECONDS: Span = [1_704_067_200_000, 1_706_745_599_999]

const BY_CODEC: Partial<Record<Codec, Span>> = {
  dateFromSeconds: SECONDS,
  dateFromMilliseconds: MILLISECONDS,
  booleanFromNumber: [0, 1],
}

/** By how a name ends. The first that matches counts. */
const BY_NAME = Object.entries<Span>({
  id: [1, 99_999],
  'at|date|timestamp|created|updated|modified|expires': SECONDS,
  year: [2000, 2024],
  'month|hour': [1, 12],
  'day|minute|second': [1, 28],
  age: [18, 80],
  'lat|latitude': [-90, 90],
  'lng|lon|longitude': [-180, 180],
  port: [1024, 9999],
  'width|height': [100, 1200],
  'rating|stars|page|version|priority|level': [1, 5],
  'count|quantity|limit|size|index|offset': [1, 20],
}).map(([ending, span]): [RegExp, Span] => [new RegExp(`(?:^|_)(?:${ending})s?$`), span])

/** What is known of a number. */
export interface Numeric {
  name: string
  isInteger: boolean
  constraints: Schema[]
  codec: Codec | undefined
}

function boundsOf(constraints: Schema[]): Span {
  return [
    Math.max(
      ...constraints.flatMap((each) => [each.minimum ?? -Infinity, each.exclusiveMinimum ?? -Infinity]),
    ),
    Math.min(...constraints.flatMap((each) => [each.maximum ?? Infinity, each.exclusiveMaximum ?? Infinity])),
  ]
}

/** A plausible range within the bounds, in whole numbers or in hundredths. It may be empty. */
export function rangeOf({ name, isInteger, constraints, codec }: Numeric): { span: Span; isWhole: boolean } {
  const plain = plainName(name)
  const byCodec = codec && BY_CODEC[codec]
  const [from, to] = byCodec ?? BY_NAME.find(([ending]) => ending.test(plain))?.[1] ?? [1, 100]
  const isCounted = /(?:^|_)(?:id|count|year|page|port|age)$/.test(plain) || from >= SECONDS[0]
  const isWhole = isInteger || isCounted || !!byCodec || !!codec?.startsWith('bigint')
  const scale = isWhole ? 1 : 100
  const [low, high] = boundsOf(constraints)
  const isOpen = (bound: number): number =>
    Number(constraints.some((each) => each.exclusiveMinimum === bound || each.exclusiveMaximum === bound))
  const min = (Math.ceil(low * scale) + isOpen(Math.ceil(low * scale) / scale)) / scale
  const max = (Math.floor(high * scale) - isOpen(Math.floor(high * scale) / scale)) / scale
  if (max <= from) return { span: [Math.max(min, max > 0 ? 0 : max - 100), max], isWhole }
  if (min >= to) return { span: [min, Math.min(max, min + 100)], isWhole }
  return { span: [Math.max(min, from), Math.min(max, to)], isWhole }
}

const TRIES = 120

/** Numbers to try, the most plausible first. */
export function* numbersToTry(numeric: Numeric, seed: Seed): Generator<number> {
  const { span, isWhole } = rangeOf(numeric)
  const [low, high] = boundsOf(numeric.constraints)
  const steps = numeric.constraints.flatMap(({ multipleOf }) => multipleOf ?? [])
  // In binary, 3 times 0.1 is not 0.3.
  const rounded = (value: number): number =>
    (Number.isInteger(value) ? value : Number(value.toPrecision(14))) + 0
  for (const step of [...steps, isWhole ? 1 : 0.01]) {
    const first = Math.ceil(span[0] / step)
    const count = Math.max(Math.floor(span[1] / step) - first + 1, 1)
    const start = draw(seed, count)
    for (let index = 0; index < TRIES; index++)
      yield rounded((first + (index < count ? (start + index) % count : index)) * step)
    yield* [rounded(Math.floor(high / step) * step), rounded(Math.ceil(low / step) * step)]
  }
  yield* [rounded(steps.reduce((a, b) => a * b, 1)), (low + high) / 2, low, high, low * 2, high * 2]
  yield* [0, -1, 0.5, -0.5, 1e6]
}
