import { stringify } from '../shared/json.ts';
import { isPresent } from '../shared/objects.ts';
import type { Writer } from './operation.ts';
import { expand, type Style } from './styles.ts';

/** How a field of a form is written: in a style, or as a content type. */
export type Encoding = Style & { type?: string };

export interface FormPart {
  name: string;
  content: string | Blob;
  type?: string;
  filename?: string;
}

/** `FormData` could give a part a content type only by making it a file. */
export function multipartBody(contentType: string, encodings: Record<string, Encoding> = {}): Writer {
  return (form: object) => {
    if (form instanceof Blob) throw new TypeError('A file cannot be a whole form: give it as a field');
    const boundary = `boundary${Math.random()}${Math.random()}`.replaceAll('.', '');
    const parts = fieldsOf(form).flatMap(([name, value]) => partsOfField(name, value, encodings[name] ?? {}));
    const chunks = parts.flatMap((part) => [`--${boundary}\r\n`, partHeaders(part), '\r\n', part.content, '\r\n']);
    const body = new Blob([...chunks, `--${boundary}--\r\n`]);
    const type = withBoundary(contentType, boundary);
    // A call may choose another kind of multipart, but no server could read the body without this boundary.
    const amend = (headers: Headers) => {
      const chosen = headers.get('Content-Type') ?? '';
      headers.set('Content-Type', /^multipart\//i.test(chosen) ? withBoundary(chosen, boundary) : type);
    };
    return [body, type, amend];
  };
}

/** A `FormData` has no properties, so it would pass for an empty form. Bytes would be sent as JSON. */
export function fieldsOf(form: object): [string, unknown][] {
  const fields: [string, unknown][] = Symbol.iterator in form ? [...(form as Iterable<never>)] : Object.entries(form);
  return fields.map(([name, value]) => [name, Array.isArray(value) ? value.map(bytesAsFile) : bytesAsFile(value)]);
}

export function bytesAsFile(value: unknown): unknown {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value) ? new Blob([value as ArrayBuffer]) : value;
}

export function withBoundary(contentType: string, boundary: string): string {
  return `${contentType.replace(/;\s*boundary=[^;]*/i, '')}; boundary=${boundary}`;
}

export function holdsFile(value: unknown): boolean {
  return value instanceof Blob || (typeof value === 'object' && Object.values(value ?? {}).some(holdsFile));
}

/** A list is a part for each item, unless its style joins them. Files have no style. */
export function partsOfField(name: string, value: unknown, { type = '', ...style }: Encoding): FormPart[] {
  if (style.style === 'deepObject' && !(value instanceof Blob) && holdsFile(value)) {
    return Object.entries(value as object).flatMap(([key, item]) => partsOfField(`${name}[${key}]`, item, style));
  }
  const items = [value].flat().filter(isPresent);
  if (!style.style || items.some((item) => item instanceof Blob)) {
    return items.map((item) => (item instanceof Blob ? filePart(name, item, type) : valuePart(name, item, type)));
  }
  return expand(name, value, style).map((pair) => {
    const [key = '', text] = pair.split('=').map(decodeURIComponent);
    return { name: key, content: `${text}` };
  });
}

export function filePart(name: string, file: Blob & { name?: string }, declared: string): FormPart {
  // A list of types or a range leaves the choice to the file.
  const isOpen = /[*,]/.test(declared);
  const chosen = isOpen && file.type ? file.type : firstExactType(declared);
  const type = chosen || file.type || 'application/octet-stream';
  return { name, content: file, type, filename: file.name ?? name };
}

export function valuePart(name: string, value: unknown, declared: string): FormPart {
  const type = firstExactType(declared);
  if (typeof value !== 'object' && !(type || declared).includes('json')) return { name, content: `${value}`, type };
  // JSON must not pass for the XML that the description asks for.
  return { name, content: stringify(value), type: type && !/xml\b/i.test(type) ? type : 'application/json' };
}

/** `image/png` for `text/*, image/png`. Empty if there is none. */
export function firstExactType(types: string): string {
  return types.split(',').find((type) => !type.includes('*')) ?? '';
}

export function partHeaders({ name, type, filename }: FormPart): string {
  const quoted = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  let headers = `Content-Disposition: form-data; name=${quoted(name)}`;
  if (filename !== undefined) headers += `; filename=${quoted(filename)}`;
  if (type) headers += `\r\nContent-Type: ${type.replace(/\s+/g, ' ').trim()}`;
  return `${headers}\r\n`;
}
