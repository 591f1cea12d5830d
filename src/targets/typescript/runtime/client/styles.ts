import { stringify } from '../shared/json.ts';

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
export function expand(name: string, given: unknown, options: Style): string[] {
  const { style = 'form', explode = style === 'form', json } = options;
  const value = plain(given);
  if (value === undefined || (value === null && !json)) return [];
  const single = (item: unknown) => withName(name, encodeItem(item, options), options);
  if (json) return [single(stringify(value))];
  // A file or a `Map` has no entries, and must be refused as a whole.
  if (typeof value !== 'object' || (value as Blob)[Symbol.toStringTag as never]) return [single(value)];

  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined && item !== null);
  if (style === 'deepObject') return entries.flatMap(([key, item]) => expand(`${name}[${key}]`, item, options));
  if (explode && !Array.isArray(value)) return entries.flatMap(([key, item]) => expandProperty(key, item, options));
  const items = Array.isArray(value) ? entries.map(([, item]) => item) : entries.flat();
  if (explode) return items.map(single);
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
  const texts = items.map((item) => [item].flat().map(encode).join());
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

/** A `Date` or a `URL` in a free-form value is its text. */
export function plain(value: unknown): unknown {
  return (value as { toJSON?(): unknown } | undefined)?.toJSON?.() ?? value;
}

export function encodeItem(given: unknown, { encode }: Style): string {
  const item = plain(given);
  const text = typeof item === 'object' ? stringify(item) : `${item}`;
  if (encode) return encode(text);
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
