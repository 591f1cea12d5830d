import * as z from 'zod';
import {
  type Conversion,
  bigintFromEither as convertBigintEither,
  bigintFromNumber as convertBigintNumber,
  bigintFromText as convertBigintText,
  booleanFromNumber as convertBooleanNumber,
  booleanFromText as convertBooleanText,
  textFromBoolean as convertBooleanToText,
  dateFromText as convertDateText,
  dateFromDay as convertDay,
  mapFromObject as convertMap,
  dateFromMilliseconds as convertMilliseconds,
  numberFromText as convertNumberText,
  dateFromSeconds as convertSeconds,
  setFromArray as convertSet,
  urlFromText as convertUrl,
  dateFromWholeSeconds as convertWholeSeconds,
  dateOf,
  losesDigits,
} from '../shared/conversions.ts';
import { type Keywords, override } from './internals.ts';
import { issuesOf } from './parsing.ts';
import { rule, where } from './where.ts';

/** A conversion in both directions, as `z.codec` takes it. */
export function bothWays(conversion: Conversion): { decode(value: unknown): never; encode(value: unknown): unknown } {
  return { decode: (value) => conversion(value, false) as never, encode: (value) => conversion(value, true) };
}

/** Narrows the wire to the text that can be converted. */
export function convertible(
  wire: z.ZodType,
  test: (text: string) => boolean,
  message: string,
  keywords: Keywords,
): z.ZodType {
  const passes = (input: unknown) => typeof input !== 'string' || test(input);
  return where(
    wire,
    rule(passes, message, () => keywords),
  );
}

/** Text that is no date gives an issue, where the conversion would throw. */
export function dateCodec(wire: z.ZodType, conversion: Conversion): z.ZodType {
  return z.codec(wire, z.date(), { ...bothWays(conversion), decode: dateOf });
}

export function dateFromText(wire: z.ZodType): z.ZodType {
  return dateCodec(wire, convertDateText);
}

export function dateFromWholeSeconds(wire: z.ZodType): z.ZodType {
  return dateCodec(wire, convertWholeSeconds);
}

export function dateFromDay(wire: z.ZodType): z.ZodType {
  return dateCodec(wire, convertDay);
}

export function dateFromSeconds(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.date(), bothWays(convertSeconds));
}

export function dateFromMilliseconds(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.date(), bothWays(convertMilliseconds));
}

/** An integer that no `number` holds exactly stays a `bigint` on the wire side too. */
export function orBigint(wire: z.ZodType): z.ZodType {
  const checked = z.unknown().check(({ value, issues }) => {
    issues.push(...issuesOf(wire, typeof value === 'bigint' ? Number(value) : value));
  });
  return override(checked, () => ({ describe: ({ include }) => include(wire) }));
}

export function bigintFromNumber(wire: z.ZodType): z.ZodType {
  const encode = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
  return z.codec(orBigint(wire), z.bigint(), { ...bothWays(convertBigintNumber), encode });
}

export function bigintFromText(wire: z.ZodType): z.ZodType {
  const digits = convertible(wire, (text) => /^-?\d+$/.test(text), 'Invalid integer', { pattern: '^-?\\d+$' });
  return z.codec(digits, z.bigint(), bothWays(convertBigintText));
}

export function urlFromText(wire: z.ZodType): z.ZodType {
  const parsable = convertible(wire, (text) => URL.canParse(text), 'Invalid URL', {});
  return z.codec(parsable, z.instanceof(URL), bothWays(convertUrl));
}

export function textFromNumber(wire: z.ZodType): z.ZodType {
  // The wire's validator must not see blank text as 0.
  const encode = (text: string) => (losesDigits(text) ? BigInt(text) : text.trim() ? Number(text) : text);
  return z.codec(orBigint(wire), z.string(), { decode: String, encode });
}

export function textFromBoolean(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.enum(['true', 'false']), bothWays(convertBooleanToText));
}

export function numberFromText(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.number(), { ...bothWays(convertNumberText), decode: numberOf });
}

/** `NaN`, which gives an issue, for text that `Number` would round, or take for 0 because it is blank. */
export function numberOf(value: unknown): number {
  return typeof value === 'string' && (!value.trim() || losesDigits(value)) ? NaN : Number(value);
}

export function numberFromEither(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.number(), { decode: numberOf, encode: (value) => value });
}

export function bigintFromEither(wire: z.ZodType): z.ZodType {
  const isWhole = (value: unknown) => Number.isInteger(value) || /^-?\d+$/.test(`${value}`);
  const whole = wire.check(z.refine(isWhole, 'Invalid integer'));
  return z.codec(whole, z.bigint(), bothWays(convertBigintEither));
}

export function textFromEither(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.string(), { decode: String, encode: (text) => text });
}

export function booleanFromText(wire: z.ZodType): z.ZodType {
  const words = ['true', 'false'];
  const word = convertible(wire, (text) => words.includes(text), 'Invalid boolean', { enum: words });
  return z.codec(word, z.boolean(), bothWays(convertBooleanText));
}

export function booleanFromNumber(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.boolean(), bothWays(convertBooleanNumber));
}

export function setFromArray(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.instanceof(Set), bothWays(convertSet()));
}

export function mapFromObject(wire: z.ZodType): z.ZodType {
  return z.codec(wire, z.instanceof(Map), bothWays(convertMap()));
}
