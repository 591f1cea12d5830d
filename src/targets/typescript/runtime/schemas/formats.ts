import * as z from 'zod';
import { DATE_TIME, DURATION, EMAIL, HOSTNAME, TIME, URI } from '../constants.ts';
import { asserting, shortcut } from './internals.ts';
import { withKeywords } from './parsing.ts';

/** Given a pattern, Zod would copy it into a JSON Schema without its flags. `name` is the format in an issue. */
export function textFormat(format: string, test: (text: string) => boolean, name = format): z.ZodStringFormat {
  const isValid = (input: unknown) => typeof input === 'string' && test(input);
  return withKeywords(shortcut(z.stringFormat(name, test), isValid), { format });
}

/** A date and a time with its offset, by RFC 3339. */
export function dateTime(): z.ZodStringFormat {
  const pattern = DATE_TIME;
  return textFormat('date-time', (text) => pattern.test(text) && isValidSecond(text), 'datetime');
}

/** A time with its offset, by RFC 3339. */
export function time(): z.ZodStringFormat {
  const pattern = TIME;
  return textFormat('time', (text) => pattern.test(text) && isValidSecond(text));
}

/** A leap second comes only at 23:59 UTC. */
export function isValidSecond(text: string): boolean {
  const leap = text.includes(':60') && /(\d\d):(\d\d):60[.\d]*(?:z|([+-])(\d\d):(\d\d))$/i.exec(text);
  if (!leap) return true;
  const minutes = (index: number) => Number(leap[index] ?? 0) * 60 + Number(leap[index + 1] ?? 0);
  return (minutes(1) + (leap[3] === '+' ? -minutes(4) : minutes(4)) + 1) % 1440 === 0;
}

/** A duration, by ISO 8601. */
export function duration(): z.ZodStringFormat {
  const pattern = DURATION;
  return textFormat('duration', (text) => pattern.test(text));
}

/** A mailbox, by RFC 5321. */
export function email(): z.ZodStringFormat {
  const pattern = EMAIL;
  return textFormat('email', (text) => pattern.test(text));
}

/** A host name, by RFC 1123. */
export function hostname(): z.ZodStringFormat {
  const pattern = HOSTNAME;
  return textFormat('hostname', (text) => pattern.test(text));
}

/** A URI with a scheme, by RFC 3986. Zod's compiler would put its own test in place of a format named `url`. */
export function uri(): z.ZodString {
  const check = asserting<string>(isUri, (input) => ({ code: 'invalid_format', format: 'url', input, continue: true }));
  return withKeywords(shortcut(z.string().check(check), isUri), { format: 'uri' });
}

export function isUri(input: unknown): boolean {
  const pattern = URI;
  return typeof input === 'string' && pattern.test(input);
}
