import type { Conversion } from '../shared/conversions.ts';
import { rounded } from '../shared/json.ts';

/** What a text may stand for: `string`, `number`, `boolean`, `json`, or several, as in `number | string`. */
export type Scalar = string;

/** How a reply's header is read: as one value of a `type`, as a list of `items`, or as an object. */
export interface Header {
  type?: Scalar;
  items?: Scalar;
  /** Stands between the items, in place of a comma. */
  delimiter?: string;
  properties?: Record<string, Scalar>;
  /** The values of further properties. */
  others?: Scalar;
  /** An object is `a=1,b=2`, and not `a,1,b,2`. */
  explode?: boolean;
  convert?: Conversion;
}

export function readHeader(headers: Headers, name: string, header: Header): unknown {
  // Only `Set-Cookie` has several lines. Its commas separate nothing.
  const lines: string[] = [];
  headers.forEach((line, each) => {
    if (each === name) lines.push(line);
  });
  if (!lines.length) return undefined;

  const { type, items, delimiter, convert } = header;
  const text = lines.join(', ');
  let value: unknown;
  if (type) value = parseScalar(text, type);
  else if (items)
    value = (name === 'set-cookie' ? lines : splitList(text, delimiter)).map((item) => parseScalar(item, items));
  else value = parseProperties(splitList(text), header);
  if (!convert) return rounded(value);
  try {
    return rounded(convert(value, false));
  } catch (error) {
    // Descriptions call `Last-Modified` a `date-time`, though HTTP has its own way to write one.
    if (/^\w{3}, .* GMT$/.test(text)) return convert(new Date(text).toISOString(), false);
    throw error;
  }
}

/** A long integer is a boxed `bigint`, as conversions expect it. */
export function parseScalar(text: string, type: Scalar): unknown {
  if (type === 'json') return JSON.parse(text);
  if (type.includes('number') && /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) {
    return /^-?\d{16,}$/.test(text) ? Object(BigInt(text)) : Number(text);
  }
  if (type.includes('boolean') && /^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (type.includes('string')) return text;
  throw new TypeError(`"${text}" is not a ${type}`);
}

/** A comma between quotes or angle brackets, as in an `ETag` or a `Link`, belongs to its item. */
export function splitList(text: string, delimiter?: string): string[] {
  if (!text) return [];
  if (delimiter) return text.split(delimiter);
  const items = `${text},`.match(/(?:"(?:[^"\\]|\\.)*"|<[^<>]*>|[^,])*,/g) ?? [];
  return items.map((item) => item.slice(0, -1).trim());
}

export function parseProperties(items: string[], { properties = {}, others = 'string', explode }: Header): object {
  const types = new Map(Object.entries(properties));
  const texts = explode ? items.flatMap((item) => item.split(/=(.*)/, 2)) : items;
  if (texts.length % 2 || (explode && texts.length !== 2 * items.length)) {
    throw new TypeError(`"${items.join()}" lacks the value of a property`);
  }
  const keys = texts.filter((_, index) => index % 2 === 0);
  return Object.fromEntries(
    keys.map((key, index) => [key, parseScalar(texts[2 * index + 1] ?? '', types.get(key) ?? others)]),
  );
}
