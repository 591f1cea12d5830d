import { mediaKind } from '../shared/media-types.ts';
import { ApiError } from './api-error.ts';
import { contentTypeOf, unexpectedBody } from './readers.ts';

export async function* jsonLines(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  const type = contentTypeOf(response);
  let isEmpty = true;
  // A JSON sequence starts each item with a record separator, and its items may span lines.
  for await (const line of lines(response, /json-seq/i.test(type) ? '\x1e' : undefined)) {
    if (!line.trim()) continue;
    isEmpty = false;
    yield streamItem(response, parse, line);
  }
  // grpc-gateway calls its lines `application/json`.
  if (isEmpty && !mediaKind(type).startsWith('json')) refuseOtherReply(response, '');
}

/** For items that are no lists. A JSON array on one line would pass for one item. */
export function jsonRecords(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  return jsonLines(response, (line) => {
    if (/^\s*\[/.test(line)) throw new TypeError('The reply is a JSON array, and not a stream');
    return parse(line);
  });
}

/** For a reply that gave no item and does not call itself a stream. Only one that holds nothing at all passes. */
export function refuseOtherReply(response: Response, text: string): void {
  if (response.status === 204 || !(text.trim() || contentTypeOf(response))) return;
  throw unexpectedBody(response, text, new TypeError('The reply is not a stream'));
}

/** The lines of a body as they arrive. */
export async function* lines(response: Response, separator: string | RegExp = /\r\n?|\n/): AsyncIterable<string> {
  if (/html/i.test(contentTypeOf(response))) return refuseOtherReply(response, await response.text());
  let rest = '';
  let endedInReturn = false;
  for await (const chunk of textChunks(response)) {
    if (!chunk) continue;
    // One chunk may end between the two characters of a line break.
    const found = (endedInReturn ? chunk.replace(/^\n/, '') : chunk).split(separator);
    endedInReturn = chunk.endsWith('\r');
    found[0] = rest + found[0];
    rest = found.pop() ?? '';
    yield* found;
  }
  if (rest) yield rest;
}

/** Leaving the loop closes the connection. */
export async function* textChunks(response: Response): AsyncIterable<string> {
  // Some kinds of `fetch`, such as React Native's, give a body only when it is complete.
  const reader = response.body?.getReader?.();
  if (!reader) return yield await response.text();
  const decoder = new TextDecoder();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      yield decoder.decode(chunk.value, { stream: true });
    }
    yield decoder.decode();
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function streamItem(response: Response, parse: (json: string) => unknown, json: string): unknown {
  try {
    return parse(json);
  } catch (cause) {
    throw new ApiError(response, json, { cause });
  }
}
