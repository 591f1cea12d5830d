import { ApiError } from './api-error.ts';

export async function* jsonLines(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  // A JSON sequence starts each item with a record separator, and its items may span lines.
  const isSequence = /json-seq/i.test(response.headers.get('Content-Type') ?? '');
  for await (const line of lines(response, isSequence ? '\x1e' : undefined)) {
    if (line.trim()) yield streamItem(response, parse, line);
  }
}

export async function* events(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  for await (const event of readEvents(response)) yield streamItem(response, parse, JSON.stringify(event));
}

/** Events whose data is parsed where it is JSON. */
export async function* jsonEvents(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  for await (const { data, ...others } of readEvents(response)) {
    let json = data;
    try {
      JSON.parse(data);
    } catch {
      json = JSON.stringify(data);
    }
    yield streamItem(
      response,
      parse,
      JSON.stringify({ data: 0, ...others }).replace('0', () => json),
    );
  }
}

/** The JSON in each event. `[DONE]` is a common last word, and no JSON. */
export async function* eventData(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  for await (const { data } of readEvents(response)) {
    if (data && data !== '[DONE]') yield streamItem(response, parse, data);
  }
}

export async function* readEvents(
  response: Response,
): AsyncIterable<{ data: string; event?: string; id?: string; retry?: number }> {
  let data: string[] = [];
  let others = {};
  for await (const line of lines(response)) {
    const [, name, value = ''] = /^([^:]*):? ?([\s\S]*)$/.exec(line) ?? [];
    if (name === 'data') data.push(value);
    else if (name === 'event' || name === 'id') others = { ...others, [name]: value };
    else if (name === 'retry' && /^\d+$/.test(value)) others = { ...others, retry: Number(value) };
    else if (!line) {
      if (data.length) yield { ...others, data: data.join('\n') };
      [data, others] = [[], {}];
    }
  }
}

/** The lines of a body as they arrive. Leaving the loop closes the connection. */
export async function* lines(
  response: Response,
  separator: string | RegExp = /\r\n|\n|\r(?!$)/,
): AsyncIterable<string> {
  // A login page would otherwise pass for a stream without events.
  if (/html/i.test(response.headers.get('Content-Type') ?? '')) {
    throw new ApiError(response, await response.text(), { cause: new TypeError('The reply is a page, not a stream') });
  }
  const reader = response.body?.getReader();
  if (!reader) return;
  const decoder = new TextDecoder();
  let rest = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const found = (rest + decoder.decode(chunk.value, { stream: true })).split(separator);
      rest = found.pop() ?? '';
      yield* found;
    }
    if (rest) yield rest.replace(/\r$/, '');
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
