import { partsOf } from './multipart.ts';
import { badRequest, Refusal, readAt } from './problems.ts';
import type { BodyReader, Route } from './route.ts';
import { type Field, type Fields, pairsOf, readFields } from './styles.ts';
import { closeness, decodeForm, essenceOf, parseJson, textOf } from './text.ts';
import { spelledOut } from './values.ts';

export function contentTypeIn({ headers }: Request): string {
  return headers.get('Content-Type') ?? '';
}

/** The reader of the closest media type. A body without a type fits any range. */
export function readerFor({ bodies = {} }: Route, contentType: string): [BodyReader | undefined, closeness: number] {
  const type = essenceOf(contentType);
  let best: [BodyReader | undefined, number] = [undefined, 0];
  for (const [range, reader] of Object.entries(bodies)) {
    const rank = type ? closeness(range, type) : Number(range.includes('*'));
    if (rank > best[1]) best = [reader, rank];
  }
  return best;
}

export async function readBody(route: Route, request: Request, limit: number): Promise<unknown> {
  const contentType = contentTypeIn(request);
  const [reader] = readerFor(route, contentType);
  if (!reader) {
    if (await bytesUpTo(0, request)) return undefined;
    const types = Object.keys(route.bodies ?? {}).join(', ');
    throw new Refusal(415, `The body has to be one of: ${types}.`);
  }
  if (!/^(?:identity)?$/i.test(request.headers.get('Content-Encoding') ?? '')) {
    throw new Refusal(415, 'The body must not be compressed.', { 'Accept-Encoding': 'identity' });
  }
  const bytes = await bytesUpTo(limit, request);
  if (!bytes) throw new Refusal(413, `The body is longer than ${limit} bytes.`);
  return bytes.length || contentType ? readAt(['body'], () => reader(bytes, contentType)) : undefined;
}

/** Counts bytes as they arrive, since `Content-Length` may be absent or false. Gives nothing if there are too many. */
export async function bytesUpTo(limit: number, request: Request): Promise<Uint8Array | undefined> {
  if (Number(request.headers.get('Content-Length')) > limit) return undefined;
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const chunk = await reader.read().catch(() => {
      throw badRequest([{ path: ['body'], message: 'The body broke off' }]);
    });
    if (chunk.done) break;
    const bytes = chunk.value as Uint8Array;
    size += bytes.length;
    // Cancelling would make Node's servers close the connection before the answer is sent.
    if (size > limit) return undefined;
    chunks.push(bytes);
  }
  if (chunks.length === 1) return chunks[0];
  const all = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    all.set(chunk, offset);
    offset += chunk.length;
  }
  return all;
}

export function readJson(bytes: Uint8Array, contentType: string): unknown {
  return bytes.length ? parseJson(textOf(bytes, contentType)) : undefined;
}

export function readJsonLines(bytes: Uint8Array, contentType: string): unknown {
  // A JSON sequence starts each item with a record separator, and its items may span lines.
  const lines = textOf(bytes).split(/json-seq/i.test(contentType) ? '\x1e' : '\n');
  return lines.filter((line) => line.trim()).map((line, index) => readAt(['body', `${index}`], () => parseJson(line)));
}

export function readText(bytes: Uint8Array, contentType: string): unknown {
  return textOf(bytes, contentType);
}

export function readBlob(bytes: Uint8Array, type: string): unknown {
  return new Blob([bytes as never], { type });
}

export function readForm(fields: Fields, others?: Field | string): BodyReader {
  return (bytes) =>
    readFields('body', fields, pairsOf(textOf(bytes).split('&'), decodeForm), decodeForm, spelledOut(others));
}

export function readMultipart(fields: Fields, others?: Field | string): BodyReader {
  return (bytes, contentType) => readFields('body', fields, partsOf(bytes, contentType), String, spelledOut(others));
}
