import type { Schema } from '../../../../../model/schema.ts'
import { compilePattern } from '../../../../../model/values/pattern.ts'
import { words } from '../../../../naming.ts'
import * as makers from '../../../runtime/mocks/scalars.ts'
import { draw, inside, type Seed } from '../../../runtime/mocks/seed.ts'
import type { Codec } from '../../../shape/types.ts'
import { MAX_TEXT, textsFor } from './pattern.ts'

type Makers = typeof makers

/** A function of `runtime/mocks/scalars.ts` that makes text. */
export type TextMaker = {
  [Name in keyof Makers]: Makers[Name] extends (seed: Seed) => string ? Name : never
}[keyof Makers]

/** What a string is likely to hold: a maker's text, or one of a few. */
export type Guess = TextMaker | string[]

/** No maker's text is shorter or longer. */
export const MADE_LENGTH = { min: 3, max: 50 }

const BY_CODEC: Partial<Record<Codec, Guess>> = {
  dateFromText: 'dateTime',
  dateFromWholeSeconds: 'dateTime',
  dateFromDay: 'date',
  bigintFromText: 'integerText',
  bigintFromEither: 'integerText',
  numberFromText: 'integerText',
  numberFromEither: 'integerText',
  textFromEither: 'integerText',
  urlFromText: 'url',
  booleanFromText: ['true', 'false'],
}

const BY_FORMAT: [RegExp, Guess][] = [
  [/^(?:google-)?date-?time/, 'dateTime'],
  [/^date$/, 'date'],
  [/^time$/, 'time'],
  [/^duration$/, ['PT30M', 'PT2H', 'P1D']],
  [/^google-duration$/, ['30s', '600s']],
  [/^(?:idn-)?email$/, 'email'],
  [/^(?:idn-)?hostname$/, 'hostname'],
  [/^ipv4$/, 'ipv4'],
  [/^ipv6$/, 'ipv6'],
  [/^(?:ur[il]|iri)\b/, 'url'],
  [/^(?:uuid\d?|guid)$/, 'uuid'],
  [/^(?:byte|base64|binary)$/, 'base64'],
  [/^(?:u?int\d*|integer|long)$/, 'integerText'],
  [/^(?:decimal|double|float|number|money)$/, 'decimalText'],
  [/^json-pointer$/, ['/items/0']],
  [/^password$/, 'token'],
]

/** By how a name ends, as `created_at` or `photo_urls`. The first that matches counts. */
const BY_NAME = Object.entries<Guess>({
  'e_?mail(?:_address)?': 'email',
  '(?:image|photo|avatar|picture|logo|icon|thumbnail)(?:_ur[il])?': 'imageUrl',
  'ur[il]|href|link|website|homepage|endpoint': 'url',
  '[ug]uid': 'uuid',
  'id|key|token|secret|password|hash|sha|etag|cursor|signature|sku': 'token',
  'birthday|birth|dob|day': 'date',
  'at|on|date|time|timestamp|created|updated|modified|expires|since|until': 'dateTime',
  '(?:first|given|middle)_?name': 'firstName',
  '(?:last|family|sur)_?name': 'lastName',
  'user_?name|login|handle|nick_?name|user': 'username',
  '(?:full|customer|contact|person|author|owner)_?name|author|owner|by': 'fullName',
  'host_?name|host|domain(?:_name)?': 'hostname',
  'ip(?:_address)?': 'ipv4',
  '(?:tele)?phone(?:_number)?|mobile|fax': 'phone',
  'file_?name|file': ['report.pdf', 'photo.png', 'notes.txt'],
  '(?:mime|content|media)_?type': ['application/json', 'image/png', 'text/plain'],
  'city|town': ['Lisbon', 'Osaka', 'Toronto'],
  'country(?:_code)?': ['PT', 'JP', 'CA'],
  'currency(?:_code)?': ['EUR', 'USD', 'JPY'],
  'lang(?:uage)?(?:_code)?': ['en', 'pt', 'ja'],
  locale: ['en-US', 'pt-PT', 'ja-JP'],
  'time_?zone': ['Europe/Lisbon', 'Asia/Tokyo', 'America/Toronto'],
  '(?:street|address|line)(?:_?\\d)?': ['12 Harbor Street', '7 Garden Lane', '48 River Road'],
  'zip(?:_?code)?|post(?:al)?_?code': ['10115', '75001', '94103'],
  'colou?r': ['#3366cc', '#22aa66', '#dd5533'],
  version: ['1.0.0', '1.2.3', '2.0.1'],
  'status|state': ['active', 'pending'],
  'price|amount|cost|balance|total': 'decimalText',
  number: 'integerText',
  'description|summary|message|comment|note|text|body|content|detail|reason|bio|error': 'sentence',
  'name|title|label|subject|company': 'title',
  'slug|code|path': 'slug',
}).map(([ending, guess]): [RegExp, Guess] => [new RegExp(`(?:^|_)(?:${ending})s?$`), guess])

/** `photoUrls` as `photo_urls`. */
export function plainName(name: string): string {
  return words(name.replace(/(?<=\p{Ll}|\d)(?=\p{Lu})/gu, '_'))
    .join('_')
    .toLowerCase()
}

/** What the mapping, the format or else the name says that a string holds. */
export function guessText(name: string, constraints: Schema[], codec: Codec | undefined): Guess | undefined {
  const format = constraints
    .map((each) => each.format ?? each.uncheckedFormat ?? each.contentEncoding)
    .findLast(Boolean)
    ?.toLowerCase()
  const plain = plainName(name)
  const byName = BY_NAME.find(([ending]) => ending.test(plain))?.[1]
  const byFormat = format && BY_FORMAT.find(([pattern]) => pattern.test(format))?.[1]
  if (byFormat === 'url' && byName === 'imageUrl') return byName
  return byFormat || (codec && BY_CODEC[codec]) || byName
}

export function makeText(guess: Guess, seed: Seed): string {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: any of them may be needed
  if (typeof guess === 'string') return makers[guess](seed)
  return guess[seed.isFirst ? 0 : draw(seed, guess.length)] as string
}

/** For a format that has little room, and for a value that has to differ from all that is plausible. */
const SHORTEST = ['a@b.co', 'http://a.co', 'a:b', 'a.co', '1.1.1.1', '::1', 'P1D', '1', 'a', '-', '']

/** Texts to try for a string, the most plausible first. */
export function* textsToTry(
  name: string,
  constraints: Schema[],
  codec: Codec | undefined,
  seed: Seed,
): Generator<string> {
  const minLength = Math.max(0, ...constraints.map((each) => each.minLength ?? 0))
  const maxLength = Math.min(MAX_TEXT, ...constraints.map((each) => each.maxLength ?? Infinity))
  if (minLength > MAX_TEXT) return
  const guess = guessText(name, constraints, codec) ?? 'word'
  const text = makeText(guess, seed)
  const byCodec = codec && BY_CODEC[codec]
  yield text
  if (byCodec) yield makeText(byCodec, seed)
  if (guess === 'dateTime')
    yield* [text.replace('Z', '.000Z'), text.replace('Z', '+00:00'), text.slice(0, 10)]

  const hasFormat = constraints.some(({ format }) => format)
  for (const { pattern } of constraints) {
    const compiled = pattern === undefined ? undefined : compilePattern(pattern)
    const matching = compiled ? textsFor(compiled, seed, minLength, maxLength) : []
    // Beside a format, a pattern often describes only one end: `/v1$` of a URL, `^admin` of an address.
    for (const each of matching) yield* hasFormat ? [each, text + each, each + text] : [each]
  }
  const filler = guess === 'token' || guess === 'integerText' ? text : 'x'
  yield* [text.slice(0, maxLength).trim().padEnd(minLength, filler), text.padStart(minLength, filler)]
  for (let index = 1; index < 6; index++) yield makeText(guess, inside(seed, index))
  yield makers.hexDigits(seed, Math.min(Math.max(minLength, 8), maxLength))
  yield* SHORTEST
}
