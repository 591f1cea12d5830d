import type { EventLayout } from '../client/events.ts';
import { isPresent } from '../shared/objects.ts';
import type { ReplyWriter, Writing } from './route.ts';
import { jsonOf } from './text.ts';

/** Asks for an item only when the caller can take one, and ends the handler's loop when the caller leaves. */
export function streamOf(items: unknown, { toWire, report }: Writing, print: (item: never) => string): ReadableStream {
  const source = items as AsyncIterable<unknown> | Iterable<unknown>;
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const encoder = new TextEncoder();
  let isOver = false;
  const end = () => {
    isOver = true;
    // A generator that is waiting ends only at its next `yield`, and nobody is to wait for that.
    Promise.resolve()
      .then(() => iterator.return?.())
      .catch(report);
  };
  return new ReadableStream(
    {
      async pull(controller) {
        try {
          const next = await iterator.next();
          if (isOver) return;
          if (next.done) controller.close();
          else controller.enqueue(encoder.encode(print(toWire(next.value) as never)));
        } catch (error) {
          report(error);
          end();
          controller.error(new Error('The stream broke off'));
        }
      },
      cancel: end,
    },
    { highWaterMark: 0 },
  );
}

export function writeJsonLines(items: unknown, writing: Writing): ReturnType<ReplyWriter> {
  const { type = 'application/jsonl' } = writing;
  const start = /json-seq/i.test(type) ? '\x1e' : '';
  return [streamOf(items, writing, (item) => `${start}${jsonOf(item)}\n`), type];
}

export interface OutgoingEvent {
  data?: unknown;
  parsed?: unknown;
  event?: unknown;
  id?: unknown;
  retry?: unknown;
}

export function writeEvents(items: unknown, writing: Writing): ReturnType<ReplyWriter> {
  return [streamOf(items, writing, eventText), 'text/event-stream'];
}

/** Each item is the JSON of an event. */
export function writeEventData(items: unknown, writing: Writing): ReturnType<ReplyWriter> {
  return [streamOf(items, writing, (item) => eventText({ data: jsonOf(item) })), 'text/event-stream'];
}

export function writeEventsAs(layout: EventLayout): ReplyWriter {
  return (items, writing) => [
    streamOf(items, writing, (item) => eventText(eventOf(item, layout))),
    'text/event-stream',
  ];
}

/** The event from which the client makes this item again. */
export function eventOf(item: OutgoingEvent, { data, fields, itemKeys }: EventLayout): OutgoingEvent {
  if (itemKeys?.some((key) => key in item)) return { data: jsonOf(item) };
  const event: OutgoingEvent = fields ? {} : { ...item };
  for (const [key, source] of Object.entries(fields ?? {})) {
    const value: unknown = Reflect.get(item, key);
    if (source === 'event' || source === 'eventOrMessage') event.event = value;
    else if (source === 'id' || source === 'numericId') event.id = value;
    else event.retry = source === 'timeSpan' && typeof value === 'string' ? millisecondsOf(value) : value;
  }
  const readings = new Map(Object.entries(data));
  const possible = readings.get(String(event.event ?? 'message')) ?? readings.get('*') ?? ['text'];
  if (possible.includes('parsed') && item.parsed !== undefined) return { ...event, data: jsonOf(item.parsed) };
  const isText = item.data === undefined || (typeof item.data === 'string' && possible.includes('text'));
  return { ...event, data: isText ? item.data : jsonOf(item.data) };
}

/** Of a `TimeSpan` as .NET writes it: `1.00:00:01.500`. */
export function millisecondsOf(timeSpan: string): number {
  const [, days = 0, hours, minutes, seconds] = /^(?:(\d+)\.)?(\d+):(\d+):([\d.]+)$/.exec(timeSpan) ?? [];
  return Math.round((((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

export function eventText({ data = '', event, id, retry }: OutgoingEvent): string {
  const fields = Object.entries({ event, id, retry }).filter(([, value]) => isPresent(value));
  const lines = fields.map(([name, value]) => `${name}: ${String(value)}`);
  if (lines.some((line) => /[\r\n]/.test(line))) throw new TypeError("An event's name or id cannot hold a line break");
  const text = typeof data === 'string' ? data : jsonOf(data);
  return `${[...lines, ...text.split(/\r\n?|\n/).map((line) => `data: ${line}`)].join('\n')}\n\n`;
}
