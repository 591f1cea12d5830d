import type { Conversion } from '../shared/conversions.ts';
import { rounded, withLongIntegers } from '../shared/json.ts';
import { ApiError } from './api-error.ts';
import type { Reader } from './operation.ts';

export function contentTypeOf(response: Response): string {
  return response.headers.get('Content-Type') ?? '';
}

/** The body of an error that nothing describes. */
export async function anything(response: Response): Promise<unknown> {
  return jsonOrText(response, await response.text());
}

export function jsonOrText(response: Response, text: string): unknown {
  try {
    if (/json/i.test(response.headers.get('Content-Type') ?? '')) return JSON.parse(text);
  } catch {
    // It stays text.
  }
  return text || undefined;
}

export async function nothing(response: Response): Promise<undefined> {
  await response.arrayBuffer();
  return undefined;
}

export async function json(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  const text = await response.text();
  try {
    return parse(text);
  } catch (cause) {
    throw unexpectedBody(response, text, cause);
  }
}

/** ASP.NET, Spring and NestJS send no body for `null`. */
export function jsonOrNull(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  return json(response, (body) => parse(body.trim() ? body : 'null'));
}

/** For a JSON string. ASP.NET and Spring send one as `text/plain`, without its quotes. */
export function orPlainText(reader: Reader): Reader {
  return (response, parse) =>
    reader(response, (body) => {
      const isPlain = /^text\/plain(?!.*charset=(?!"?utf-8))/i.test(contentTypeOf(response));
      return parse(isPlain && !/^(?:".*"|null)\s*$/.test(body) ? JSON.stringify(body) : body);
    });
}

export function unexpectedBody(response: Response, text: string, cause: unknown): ApiError {
  return new ApiError(response, jsonOrText(response, text), { cause });
}

export async function text(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  const bytes = await response.arrayBuffer();
  let body: string | undefined;
  try {
    body = decodeText(bytes, contentTypeOf(response));
    return parse(JSON.stringify(body));
  } catch (cause) {
    throw new ApiError(response, body ?? new Blob([bytes], { type: contentTypeOf(response) }), { cause });
  }
}

/** Decodes by the byte order mark, the `charset` or XML's declaration, else as UTF-8. Throws if the bytes do not fit. */
export function decodeText(bytes: ArrayBuffer, contentType: string): string {
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 100)));
  const marks = { 'utf-8': '\xef\xbb\xbf', 'utf-16le': '\xff\xfe', 'utf-16be': '\xfe\xff' };
  const charset =
    Object.entries(marks).find(([, mark]) => start.startsWith(mark))?.[0] ??
    /charset="?([\w.:-]+)/i.exec(contentType)?.[1] ??
    // A declaration that can be read here is not in UTF-16, whatever it says.
    /^<\?xml[^>]* encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  return new TextDecoder(charset, { fatal: true }).decode(bytes);
}

export function textOrJson(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  if (!/json/i.test(contentTypeOf(response))) return text(response, parse);
  return json(response, (body) => parse(body || '""'));
}

export function blob(response: Response): Promise<Blob> {
  return response.blob();
}

/** Converts what is read. `JSON.parse` would round long integers, so conversions get those as boxed `bigint`s. */
export function converted(reader: Reader, conversion: Conversion): Reader {
  return (response, parse) =>
    reader(response, (json) => {
      const value = parse(json);
      if (value === undefined) return value;
      if (!/\d{16}/.test(json)) return conversion(value, false);
      return rounded(conversion(withLongIntegers(json), false));
    });
}
