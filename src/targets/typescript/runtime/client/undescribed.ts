import { mediaKind } from '../shared/media-types.ts';
import { events } from './events.ts';
import { contentTypeOf, decodeText, json } from './readers.ts';
import { jsonLines } from './streams.ts';

/** A body of which the description says nothing is read as its own `Content-Type` says. */
export async function byContentType(response: Response, parse: (json: string) => unknown): Promise<unknown> {
  const type = contentTypeOf(response);
  const kind = mediaKind(type);
  if ([204, 205, 304].includes(response.status)) return undefined;
  if (kind === 'json') return json(response, parse);
  if (kind === 'events') return events(response, parse);
  if (kind === 'jsonLines') return jsonLines(response, parse);

  const file = await response.blob();
  if (kind !== 'text' && kind !== 'form' && kind !== 'any') return file;
  let body: unknown = file;
  try {
    const text = decodeText(await file.arrayBuffer(), type);
    body = type ? text : text || undefined;
    return type ? text : parse(text);
  } catch {
    // What is not text stays a file, and what has no type and is not JSON stays text.
    return body;
  }
}
