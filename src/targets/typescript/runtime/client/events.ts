import { mediaKind } from '../shared/media-types.ts';
import { isObject } from '../shared/objects.ts';
import { ApiError } from './api-error.ts';
import type { Reader } from './operation.ts';
import { contentTypeOf } from './readers.ts';
import { lines, refuseOtherReply, streamItem } from './streams.ts';

export interface WireEvent {
  data: string;
  event?: string;
  id?: string;
  retry?: number;
}

/** An event's data stays `text`, is replaced by its `json`, or stays text beside its JSON, which is `parsed`. */
export type DataReading = 'text' | 'json' | 'parsed';

/** What an item's property can be filled with. */
export const eventFields = {
  event: ({ event }: WireEvent) => event,
  eventOrMessage: ({ event }: WireEvent) => event ?? 'message',
  id: ({ id }: WireEvent) => id,
  numericId: ({ id }: WireEvent) => (id && Number.isSafeInteger(Number(id)) ? Number(id) : id || undefined),
  retry: ({ retry }: WireEvent) => retry,
  timeSpan: ({ retry }: WireEvent) => (retry === undefined ? undefined : timeSpan(retry)),
};

/** How an event becomes the item that the description promises. */
export interface EventLayout {
  /** The readings to try, by the event's name. `*` is for all other names. */
  data: Record<string, DataReading[]>;
  /** The properties beside `data`, unless they are `event`, `id` and `retry` as they arrive. */
  fields?: Record<string, keyof typeof eventFields>;
  /** The schema may describe the event, or the JSON in it. JSON with one of these keys is the item itself. */
  itemKeys?: string[];
}

export async function* events(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  for await (const event of readEvents(response)) yield streamItem(response, parse, JSON.stringify(event));
}

/** The JSON in each event. */
export async function* eventData(response: Response, parse: (json: string) => unknown): AsyncIterable<unknown> {
  for await (const { data } of readEvents(response)) {
    if (!isFiller(data)) yield streamItem(response, parse, data);
  }
}

export function eventsAs(layout: EventLayout): Reader {
  return async function* (response, parse) {
    for await (const event of readEvents(response)) {
      const json = eventAsJson(event, layout);
      if (json !== undefined) yield streamItem(response, parse, json);
      else if (!isFiller(event.data)) {
        throw new ApiError(response, event.data, { cause: new SyntaxError("The event's data is not JSON") });
      }
    }
  };
}

/** Servers send empty data to keep a connection open, and `[DONE]` as a last word. */
export function isFiller(data: string): boolean {
  return !data || data === '[DONE]';
}

/** The item as JSON text, or nothing if no reading fits. The data is never rewritten, so long integers stay exact. */
export function eventAsJson(event: WireEvent, layout: EventLayout): string | undefined {
  const { data, ...others } = event;
  const value = parseIfJson(data);
  if (isObject(value) && layout.itemKeys?.some((key) => key in value)) return data;

  const readings = new Map(Object.entries(layout.data));
  const possible = readings.get(event.event ?? 'message') ?? readings.get('*') ?? ['text'];
  const reading = possible.find((each) => each === 'text' || value !== undefined);
  if (!reading) return undefined;

  const fields = layout.fields
    ? Object.entries(layout.fields).map(([key, source]) => [key, eventFields[source](event)])
    : Object.entries(others);
  const members = fields.flatMap(([key, field]) => (field === undefined ? [] : `"${key}":${JSON.stringify(field)}`));
  members.push(`"data":${reading === 'json' ? data : JSON.stringify(data)}`);
  if (reading === 'parsed') members.push(`"parsed":${data}`);
  return `{${members.join()}}`;
}

export function parseIfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Milliseconds as .NET writes a `TimeSpan`: `00:00:01.500`. */
export function timeSpan(milliseconds: number): string {
  const day = 86_400_000;
  const time = new Date(milliseconds % day).toISOString().slice(11, 23).replace('.000', '');
  return milliseconds < day ? time : `${Math.floor(milliseconds / day)}.${time}`;
}

/** As the HTML standard says, an `id` holds until the next one, and a block without data is no event. */
export async function* readEvents(response: Response): AsyncIterable<WireEvent> {
  let data: string[] = [];
  let fields: Omit<WireEvent, 'data'> = {};
  // A reply of another type is kept until its first event, for the error if none comes.
  let unread: string[] | undefined = mediaKind(contentTypeOf(response)) === 'events' ? undefined : [];
  for await (const line of lines(response)) {
    unread?.push(line);
    const [, name, value = ''] = /^([^:]*):? ?([\s\S]*)$/.exec(line) ?? [];
    if (name === 'data') data.push(value);
    else if (name === 'event' && value) fields.event = value;
    else if (name === 'id' && !value.includes('\0')) fields.id = value;
    else if (name === 'retry' && /^\d+$/.test(value)) fields.retry = Number(value);
    else if (!line && !data.length) delete fields.event;
    else if (!line) {
      yield { ...fields, data: data.join('\n') };
      fields = fields.id === undefined ? {} : { id: fields.id };
      data = [];
      unread = undefined;
    }
  }
  if (unread) refuseOtherReply(response, unread.join('\n'));
}
