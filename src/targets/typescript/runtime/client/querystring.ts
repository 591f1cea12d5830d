import { stringify } from '../shared/json.ts';
import type { Encoding } from './multipart.ts';
import { encodeItem } from './styles.ts';
import { formBody } from './writers.ts';

// Each of these makes a whole query string, ready for the URL, from one value.

export function formQuery(encodings?: Record<string, Encoding>): (query: unknown) => string {
  return (query) => {
    if (typeof query === 'string') return `${new URLSearchParams(query)}`;
    const [text] = formBody(encodings)((query ?? {}) as never);
    if (typeof text !== 'string') throw new TypeError('A query string cannot hold a file');
    return text;
  };
}

export function jsonQuery(query: unknown): string {
  return encodeURIComponent(stringify(query));
}

export function textQuery(query: unknown): string {
  return query === null ? '' : encodeItem(query, {});
}
