import * as z from 'zod';
import { DATE_TIME, DURATION, EMAIL, HOSTNAME, TIME, URI } from '../constants.ts';

/** A date and a time with its offset, by RFC 3339. */
export function dateTime(): z.ZodStringFormat {
  const pattern = DATE_TIME;
  return z.stringFormat('datetime', (text) => pattern.test(text) && isValidSecond(text));
}

/** A time with its offset, by RFC 3339. */
export function time(): z.ZodStringFormat {
  const pattern = TIME;
  return z.stringFormat('time', (text) => pattern.test(text) && isValidSecond(text));
}

/** A leap second comes only at 23:59 UTC. */
export function isValidSecond(text: string): boolean {
  const leap = /(\d\d):(\d\d):60[.\d]*(?:z|([+-])(\d\d):(\d\d))$/i.exec(text);
  if (!leap) return true;
  const minutes = (index: number) => Number(leap[index] ?? 0) * 60 + Number(leap[index + 1] ?? 0);
  return (minutes(1) + (leap[3] === '+' ? -minutes(4) : minutes(4)) + 1) % 1440 === 0;
}

/** A duration, by ISO 8601. */
export function duration(): z.ZodStringFormat {
  const pattern = DURATION;
  return z.stringFormat('duration', pattern);
}

/** A mailbox, by RFC 5321. */
export function email(): z.ZodStringFormat {
  const pattern = EMAIL;
  return z.stringFormat('email', pattern);
}

/** A host name, by RFC 1123. */
export function hostname(): z.ZodStringFormat {
  const pattern = HOSTNAME;
  return z.stringFormat('hostname', pattern);
}

/** A URI with a scheme, by RFC 3986. */
export function uri(): z.ZodStringFormat {
  const pattern = URI;
  return z.stringFormat('url', pattern);
}
