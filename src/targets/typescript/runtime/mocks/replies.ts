import type { EventLayout } from '../client/events.ts';
import { writeBlob, writeJson, writeText } from '../server/replies.ts';
import type { ReplyWriter } from '../server/route.ts';
import { writeEventData, writeEvents, writeEventsAs, writeJsonLines } from '../server/streams.ts';
import { isObject } from '../shared/objects.ts';
import type { Maker } from './seed.ts';
import { fill, list } from './templates.ts';

/** One declared reply. Its `body` and `headers` are templates. */
export interface MockReply {
  write?: ReplyWriter;
  body?: unknown;
  /** Its media type, unless that is the writer's usual one. */
  type?: string | undefined;
  headers?: Record<string, unknown>;
}

export function json(body: unknown, type?: string): MockReply {
  return { write: writeJson, body, type };
}

export function text(body: unknown, type?: string): MockReply {
  return { write: writeText, body, type };
}

export function bytes(body: unknown, type?: string): MockReply {
  return { write: writeBlob, body, type };
}

export function jsonLines(item: unknown, type?: string): MockReply {
  return { write: writeJsonLines, body: list(item), type };
}

export function eventStream(item: unknown, layout?: EventLayout): MockReply {
  return { write: layout ? writeEventsAs(layout) : writeEvents, body: list(item) };
}

export function dataStream(item: unknown): MockReply {
  return { write: writeEventData, body: list(item) };
}

/** The text of a header that holds a list or an object. `pairs` stands between a key and its value. */
export function joined(template: unknown, delimiter = ',', pairs = delimiter): Maker<string> {
  return (seed) => {
    const value = fill(template, seed);
    const parts = isObject(value) ? Object.entries(value).map((entry) => entry.join(pairs)) : [value].flat();
    return parts.join(delimiter);
  };
}

export function jsonText(template: unknown): Maker<string> {
  return (seed) => JSON.stringify(fill(template, seed));
}
