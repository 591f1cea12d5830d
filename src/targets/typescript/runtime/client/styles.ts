import { stringify } from '../shared/json.ts';
import { isPresent } from '../shared/objects.ts';

export interface Style {
  style?: 'form' | 'simple' | 'label' | 'matrix' | 'deepObject';
  /** Stands between the items of a list in place of a comma, as for `pipeDelimited`. */
  delimiter?: string;
  explode?: boolean;
  /** Takes the place of the usual percent-encoding. */
  encode?: (text: string) => string;
  /** The value is sent as JSON text. */
  json?: boolean;
  /** It stands without its name, as in a path or a header. */
  bare?: boolean;
}

/** A parameter in its style, as the items that its place joins: `a=1` and `a=2` for an exploded list. */
export function expand(name: string, value: unknown, options: Style): string[] {
  const { style = 'form', explode = style === 'form', json } = options;
  if (value === undefined || (value === null && !json)) return [];
  if (json) return [withName(name, encodeItem(stringify(value), options), options)];
  if (typeof value !== 'object' || value instanceof Blob) return [withName(name, encodeItem(value, options), options)];

  const entries = Object.entries(value ?? {}).filter(([, item]) => isPresent(item));
  if (style === 'deepObject') return entries.flatMap(([key, item]) => expand(`${name}[${key}]`, item, options));
  if (explode && !Array.isArray(value)) return entries.flatMap(([key, item]) => expandProperty(key, item, options));
  const items = Array.isArray(value) ? entries.map(([, item]) => item) : entries.flat();
  if (explode) return items.map((item) => withName(name, encodeItem(item, options), options));
  return items.length ? [withName(name, joinItems(items, options), options)] : [];
}

export function expandAll(values: object | undefined, styles: Record<string, Style> | undefined): string[] {
  return Object.entries(values ?? {}).flatMap(([name, value]) => expand(name, value, { ...styles?.[name] }));
}

/** A property of an exploded object stands under its own key, even where the parameter has no name. */
export function expandProperty(key: string, value: unknown, options: Style): string[] {
  if (isNamed(options)) return expand(key, value, options);
  return [`${encodeItem(key, options)}=${encodeItem(value, options)}`];
}

export function joinItems(items: unknown[], options: Style): string {
  const { delimiter } = options;
  const encode = (item: unknown) => encodeItem(item, options);
  const texts = items.map((item) => (Array.isArray(item) ? item.map(encode).join() : encode(item)));
  return texts.join(delimiter ? encode(delimiter) : ',');
}

export function isNamed({ style, bare }: Style): boolean {
  return !bare || style === 'matrix';
}

export function withName(name: string, text: string, options: Style): string {
  if (!isNamed(options)) return text;
  const key = encodeItem(name, options);
  return options.style === 'matrix' && !text ? key : `${key}=${text}`;
}

export function encodeItem(item: unknown, { encode }: Style): string {
  const text = typeof item === 'object' ? stringify(item) : `${item}`;
  if (encode) return encode(text);
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
