import { replyKeyOf } from './prefer.ts';
import type { MockReply } from './replies.ts';
import { inside, seedOf } from './seed.ts';
import { fill } from './templates.ts';

/** By the names of the operations' handlers, and then by status. */
export type MockReplies = Record<string, () => Record<string, MockReply>>;

/** It answers a `Request` as a server's handler does, and can stand in for `fetch`. */
export type MockHandler = (input: Request | URL | string, init?: RequestInit) => Promise<Response>;

export function asFetch(handle: (request: Request) => Promise<Response>): MockHandler {
  return async (input, init) => {
    // Outside a browser, a relative URL has no base.
    const target = typeof input === 'string' ? new URL(input, 'http://localhost') : input;
    const request = init || target instanceof URL ? new Request(target, init) : target;
    request.signal.throwIfAborted();
    const response = await handle(request);
    request.signal.throwIfAborted();
    return response;
  };
}

/** The handler of every operation that has none of its own. */
export function replyFrom(
  all: MockReplies,
  given: number | string | undefined,
): (request: unknown, context: { request: Request; operation: { id: string } }) => Response {
  return (_, { request, operation: { id } }) => {
    const replies = all[id]?.() ?? {};
    const chosen = replyKeyOf(Object.keys(replies), request.headers.get('Prefer'));
    if (chosen instanceof Response) return chosen;
    const { key, status } = chosen;
    const { write, body, type, headers: declared = {} } = replies[key] ?? {};
    // A reply that is one model is the very value of that model's mock.
    const seed = seedOf(typeof body === 'function' && 'model' in body ? `${body.model}` : `${id} ${key}`, given);

    const headers = new Headers({ Vary: 'Prefer' });
    for (const [name, template] of Object.entries(declared)) {
      headers.set(name, `${fill(template, inside(seed, name))}`.replace(/[^ -~]/g, '?'));
    }
    if (!write || [204, 205, 304].includes(status)) return new Response(null, { status, headers });
    const [content, contentType] = write(fill(body, seed), { type, toWire: (value) => value, report: console.error });
    headers.set('Content-Type', contentType);
    return new Response(content, { status, headers });
  };
}
