import { stringify } from '../shared/json.ts';
import { isPresent } from '../shared/objects.ts';
import type { Writer } from './operation.ts';
import { expand } from './styles.ts';
import type { Encoding } from './writers.ts';

export interface FormPart {
  name: string;
  content: string | Blob;
  type?: string;
  filename?: string;
}

/** `FormData` could give a part a content type only by making it a file. */
export function multipartBody(contentType: string, encodings: Record<string, Encoding> = {}): Writer {
  return (form: object) => {
    const boundary = `boundary${Math.random()}${Math.random()}`.replaceAll('.', '');
    const parts = Object.entries(form).flatMap(([name, value]) => partsOfField(name, value, encodings[name] ?? {}));
    const chunks = parts.flatMap((part) => [`--${boundary}\r\n`, partHeaders(part), '\r\n', part.content, '\r\n']);
    return [new Blob([...chunks, `--${boundary}--\r\n`]), `${contentType}; boundary=${boundary}`];
  };
}

/** A list is a part for each item, unless its style joins them. Files have no style. */
export function partsOfField(name: string, value: unknown, { type = '', ...style }: Encoding): FormPart[] {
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
  const isJson = typeof value === 'object' || declared.includes('json');
  if (isJson) return { name, content: stringify(value), type: type || 'application/json' };
  return { name, content: `${value}`, type };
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
