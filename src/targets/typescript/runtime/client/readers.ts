import type { Conversion } from '../shared/conversions.ts';
import { rounded } from '../shared/json.ts';
import { ApiError } from './api-error.ts';
import type { Reader } from './operation.ts';

/** A body that nothing describes: parsed if it is JSON, else its text. */
export async function anything(response: Response): Promise<unknown> {
  const text = await response.text();
  try {
    return /json/i.test(response.headers.get('Content-Type') ?? '') ? JSON.parse(text) : text || undefined;
  } catch {
    return text || undefined;
  }
}

export async function nothing(response: Response): Promise<undefined> {
  await response.arrayBuffer();
  return undefined;
}

export async function json(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  const text = await response.text();
  try {
    return text.trim() ? parse(text) : undefined;
  } catch (cause) {
    throw new ApiError(response, await anything(new Response(text, { headers: response.headers })), { cause });
  }
}

export async function text(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  const body = await response.text();
  try {
    return body ? parse(JSON.stringify(body)) : undefined;
  } catch (cause) {
    throw new ApiError(response, body, { cause });
  }
}

export function textOrJson(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  return (/json/i.test(response.headers.get('Content-Type') ?? '') ? json : text)(response, parse);
}

export async function blob(response: Response): Promise<Blob | undefined> {
  const body = await response.blob();
  return body.size ? body : undefined;
}

/** Converts what is read. `JSON.parse` would round long integers, so conversions get those as boxed `bigint`s. */
export function converted(reader: Reader, conversion: Conversion): Reader {
  return (response, parse) =>
    reader(response, (json) => {
      const value = parse(json);
      if (!/\d{16}/.test(json)) return conversion(value, false);
      const mark = `bigint${Math.random()}:`;
      const quoted = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+/g, (token) =>
        /^-?\d{16,}$/.test(token) ? `"${mark}${token}"` : token,
      );
      const exact = JSON.parse(quoted, (_, item) =>
        typeof item === 'string' && item.startsWith(mark) ? Object(BigInt(item.slice(mark.length))) : item,
      );
      return rounded(conversion(exact, false));
    });
}
