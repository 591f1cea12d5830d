import { Failure } from './context.ts';
import { type HiddenRules, withoutHidden } from './hidden.ts';
import type { Reply, ReplyWriter, Route, Writing } from './route.ts';
import { closeness, essenceOf, jsonOf } from './text.ts';

/** What a handler has answered. */
export interface Answer {
  status: number | undefined;
  body: unknown;
  headers: Headers;
  isError: boolean;
}

export function answerOf(route: Route, result: unknown, status: number | undefined, headers: Headers): Answer {
  if (result instanceof Failure) return { status: result.status, body: result.body, headers, isError: true };
  if (!route.returnsAll) return { status, body: result, headers, isError: false };
  const given = result as { status: number; body?: unknown };
  const isError =
    replyFor(given.status, { ...route.successes, ...route.errors }) !== replyFor(given.status, route.successes);
  return { status: given.status, body: given.body, headers, isError };
}

export function replyFor(status: number, replies: Record<string, Reply> = {}): Reply | undefined {
  const key = [`${status}`, `${Math.floor(status / 100)}XX`, 'default'].find((each) => each in replies);
  return key === undefined ? undefined : replies[key];
}

export function respond(route: Route, answer: Answer, writeOnly: HiddenRules, report: Writing['report']): Response {
  const { body, headers, isError } = answer;
  const successes = Object.entries(route.successes ?? {});
  // Unless the handler has chosen, the success is the first that has a body, or the first that has none.
  const [key = '200', usual = { write: writeAnything }] =
    successes.find(([, { write }]) => !write === (body === undefined)) ?? successes[0] ?? [];
  const status = answer.status ?? (Number(key.replace('XX', '00')) || 200);
  const declared = replyFor(status, isError ? { ...route.successes, ...route.errors } : route.successes);
  const reply: Reply = declared ?? (isError ? {} : usual);
  const write = reply.write ?? (isError ? writeAnything : undefined);
  if (route.produces) headers.append('Vary', 'Accept');
  if (!write || body === undefined || [204, 205, 304].includes(status)) return new Response(null, { status, headers });

  // Without a declared status of the handler's choice, the body may be that of any success.
  const isKnown = isError || (declared && answer.status !== undefined);
  const hidden = isKnown ? [reply.hidden] : successes.map(([, each]) => each.hidden);
  const toWire = (value: unknown) =>
    withoutHidden(reply.convert ? reply.convert(value, true) : value, hidden, writeOnly);
  const [content, type] = write(body, { type: reply.type, toWire, report });
  if (isError || !headers.has('Content-Type')) headers.set('Content-Type', type);
  return new Response(content, { status, headers });
}

export function writeJson(value: unknown, { type = 'application/json', toWire }: Writing): ReturnType<ReplyWriter> {
  return [jsonOf(toWire(value)), type];
}

export function writeText(value: unknown, { type = 'text/plain', toWire }: Writing): ReturnType<ReplyWriter> {
  const text = toWire(value);
  if (typeof text === 'object') throw new TypeError(`A reply of the type ${type} has to be text`);
  return [String(text), `${type.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8`];
}

/** A `Blob` keeps its own type if that is the declared one, with its boundary perhaps, or lies in the declared range. */
export function writeBlob(value: unknown, { type = '*/*' }: Writing): ReturnType<ReplyWriter> {
  if (!(value instanceof Blob)) throw new TypeError(`A reply of the type ${type} has to be a Blob`);
  if (value.type && closeness(essenceOf(type), essenceOf(value.type))) return [value, value.type];
  return [value, type.includes('*') ? 'application/octet-stream' : type];
}

/** For a body of which the description says nothing. */
export function writeAnything(value: unknown, writing: Writing): ReturnType<ReplyWriter> {
  return value instanceof Blob ? writeBlob(value, { ...writing, type: undefined }) : writeJson(value, writing);
}
