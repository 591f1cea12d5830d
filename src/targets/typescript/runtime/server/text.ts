import { plainCookie } from '../client/escapes.ts';
import { stringify, withLongIntegers } from '../shared/json.ts';
import { Refusal } from './problems.ts';

/** How many levels a value may have. Validators recurse, so a deeper one could exhaust the stack. */
export const maxNesting = 64;

export function tooDeep(): SyntaxError {
  return new SyntaxError(`Nested more than ${maxNesting} levels deep`);
}

/** A long integer is a boxed `bigint`, as conversions expect it. */
export function parseJson(json: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(json.startsWith('\ufeff') ? json.slice(1) : json);
  } catch {
    throw new SyntaxError('Invalid JSON');
  }
  if (json.length > 2 * maxNesting && isDeeperThan(maxNesting, value)) throw tooDeep();
  return /\d{16}/.test(json) ? withLongIntegers(json.trim()) : value;
}

export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false;
  return !levels || Object.values(value).some((item) => isDeeperThan(levels - 1, item));
}

/** `stringify` compiles a pattern each time. Doing without it where there is no `bigint` saves a third of a request. */
export function jsonOf(value: unknown): string {
  const tagged: unknown[] = [];
  const json = JSON.stringify(value, (_, item) => (item?.[Symbol.toStringTag] ? tagged.push(item) : item));
  return tagged.length || !json ? stringify(value) : json;
}

export function textOf(bytes: Uint8Array, contentType = ''): string {
  const charset = /;\s*charset="?([^\s;"]+)/i.exec(contentType)?.[1] ?? 'utf-8';
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: /^utf-?8$/i.test(charset) }).decode(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw new Refusal(415, 'The charset is not known.');
    throw new SyntaxError('The bytes do not fit their charset');
  }
}

/** Undoes the escapes of one place in a request. It throws a `URIError` for a broken one. */
export type Decode = (text: string) => string;

export function decodePercents(text: string): string {
  return text.includes('%') ? decodeURIComponent(text) : text;
}

/** Only in a query or a form is `+` a space. */
export function decodeForm(text: string): string {
  return decodePercents(text.replaceAll('+', ' '));
}

/** For `style: cookie`, and for a secret: only what a cookie cannot hold has been encoded. */
export function decodeCookie(text: string): string {
  return text.replace(/(?:%[89A-F][\dA-F])+|%[\dA-F]{2}/g, (escapes) => {
    const decoded = leniently(decodePercents, escapes);
    return plainCookie(decoded) === escapes ? decoded : escapes;
  });
}

/** For a name. One with a broken escape is no name that the description knows, and stays as it is. */
export function leniently(decode: Decode, text: string): string {
  try {
    return decode(text);
  } catch {
    return text;
  }
}

/** `['a', 'b=c']` for `a=b=c`. */
export function splitPair(pair: string, mark = '='): [name: string, value: string] {
  const index = pair.indexOf(mark);
  return index < 0 ? [pair, ''] : [pair.slice(0, index), pair.slice(index + 1)];
}

/** `text/html` for `Text/HTML; charset=utf-8`. */
export function essenceOf(mediaType: string): string {
  return splitPair(mediaType, ';')[0].trim().toLowerCase();
}

/** How closely a range such as `image/*` names a media type: 3 if exactly, and 0 if not at all. */
export function closeness(range: string, type: string): number {
  if (range === type) return 3;
  const [start, end] = splitPair(range, '*');
  if (start === range) return 0;
  if (!start) return 1;
  return type.startsWith(start) && type.endsWith(end) ? 2 : 0;
}
