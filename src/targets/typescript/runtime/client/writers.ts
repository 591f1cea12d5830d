import { stringify } from '../shared/json.ts';
import { isObject } from '../shared/objects.ts';
import type { Writer } from './operation.ts';
import { expand, type Style } from './styles.ts';

/** How a field of a form is written: in a style, or as a content type. */
export type Encoding = Style & { type?: string };

export function jsonBody(contentType = 'application/json'): Writer {
  return (value) => [stringify(value), contentType];
}

export function jsonLinesBody(contentType: string): Writer {
  const start = contentType.includes('json-seq') ? '\x1e' : '';
  return (items: unknown[]) => [items.map((item) => `${start}${stringify(item)}\n`).join(''), contentType];
}

/** A `Blob` keeps its own content type if that is offered, or if any is. */
export function rawBody(...offered: string[]): Writer {
  return (value: string | Blob) => {
    const isOffered =
      typeof value !== 'string' && offered.some((type) => value.type.startsWith(type.replace(/\*.*/, '')));
    return [value, isOffered && value.type ? undefined : offered.find((type) => !type.includes('*'))];
  };
}

/** Without a style, an object is a field of JSON text. */
export function formBody(encodings: Record<string, Encoding> = {}): Writer {
  return (form: object) => {
    const pairs = Object.entries(form).flatMap(([name, value]) => {
      const { type = '', ...style } = encodings[name] ?? {};
      return expand(name, value, { ...style, json: !style.style && (isObject(value) || type.includes('json')) });
    });
    return [pairs.join('&'), 'application/x-www-form-urlencoded'];
  };
}
