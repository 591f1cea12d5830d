import { stringify } from '../shared/json.ts';
import { isObject } from '../shared/objects.ts';
import { type Encoding, fieldsOf, holdsFile, multipartBody } from './multipart.ts';
import type { Writer } from './operation.ts';
import { expand } from './styles.ts';

export function jsonBody(contentType = 'application/json'): Writer {
  return (value) => [stringify(value), contentType];
}

/** Writes a discriminator before the other properties of its object, since .NET looks for it nowhere else. */
export function tagsFirst(tagProperties: string[], write: Writer): Writer {
  const arrange = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(arrange);
    if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, arrange(item)] as const);
    const tags = entries.filter(([key, item]) => tagProperties.includes(key) && typeof item !== 'object');
    return Object.fromEntries([...tags, ...entries]);
  };
  return (value) => write(arrange(value) as never);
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
    const type = isOffered && value.type ? value.type : offered.find((each) => !each.includes('*'));
    const amend = (headers: Headers) => {
      const losesBoundary = type?.includes('boundary=') && !headers.get('Content-Type')?.includes('boundary=');
      if (type && losesBoundary) headers.set('Content-Type', type);
    };
    return [value, type, amend];
  };
}

/** Without a style, an object is a field of JSON text. A form that holds a file goes as multipart. */
export function formBody(encodings: Record<string, Encoding> = {}): Writer {
  return (form: object) => {
    const fields = fieldsOf(form);
    if (holdsFile(fields)) return multipartBody('multipart/form-data', encodings)(form as never);
    const pairs = fields.flatMap(([name, value]) => {
      const { type = '', ...style } = encodings[name] ?? {};
      return expand(name, value, { ...style, json: !style.style && (isObject(value) || type.includes('json')) });
    });
    return [pairs.join('&'), 'application/x-www-form-urlencoded'];
  };
}
