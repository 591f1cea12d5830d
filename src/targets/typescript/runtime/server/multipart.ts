import { addPair, type Pairs } from './styles.ts';
import { decodePercents, leniently, textOf } from './text.ts';

/** The parts of a body by name. `request.formData()` would lose the type of each part that is no file. */
export function partsOf(bytes: Uint8Array, contentType: string): Pairs {
  const boundary = headerParameter(contentType, 'boundary');
  if (!boundary || boundary.length > 200) throw new SyntaxError('The Content-Type lacks a usable boundary');
  const encoder = new TextEncoder();
  const [delimiter, emptyLine] = [encoder.encode(`\r\n--${boundary}`), encoder.encode('\r\n\r\n')];
  const after = (needle: Uint8Array, from: number) => indexOfBytes(bytes, needle, from) + needle.length;

  const pairs: Pairs = new Map();
  // The first delimiter needs no line break before it.
  const opening = delimiter.subarray(2);
  let position = standsAt(bytes, opening, 0) ? opening.length : after(delimiter, 0);
  const closing = encoder.encode('--');
  while (!standsAt(bytes, closing, position)) {
    const start = after(emptyLine, position);
    // A part without content may share its empty line with the next delimiter.
    const end = indexOfBytes(bytes, delimiter, start - 2);
    addPart(pairs, textOf(bytes.subarray(position, start)), bytes.subarray(start, end));
    position = end + delimiter.length;
  }
  return pairs;
}

export function addPart(pairs: Pairs, headers: string, bytes: Uint8Array): void {
  const disposition = /\r\ncontent-disposition:([^\r]*)/i.exec(headers)?.[1] ?? '';
  const type = /\r\ncontent-type:([^\r]*)/i.exec(headers)?.[1]?.trim() ?? '';
  const [name, plainName] = ['name', 'filename'].map((key) =>
    headerParameter(disposition, key)?.replace(/%(?:22|0D|0A)/g, decodePercents),
  );
  if (name === undefined) throw new SyntaxError('A part lacks its name');
  const extended = /;\s*filename\*=utf-8'[^']*'([^;\s]*)/i.exec(disposition)?.[1];
  const filename = extended === undefined ? plainName : leniently(decodePercents, extended);
  // A browser sends this for a file input that was left empty.
  if (filename !== '' || bytes.length) addPair(pairs, name, { bytes, type, filename });
}

/** The `b` of `a; name="b"`. */
export function headerParameter(header: string, name: string): string | undefined {
  const parameters = Array.from(header.matchAll(/;\s*([\w*-]+)=(?:"([^"]*)"|([^;\s]*))/g));
  const [, , quoted, bare] = parameters.find(([, key]) => key?.toLowerCase() === name) ?? [];
  return quoted ?? bare;
}

export function standsAt(bytes: Uint8Array, needle: Uint8Array, index: number): boolean {
  return needle.every((byte, offset) => bytes[index + offset] === byte);
}

export function indexOfBytes(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  const [first = 0] = Array.from(needle);
  for (let index = bytes.indexOf(first, from); index >= 0; index = bytes.indexOf(first, index + 1)) {
    if (standsAt(bytes, needle, index)) return index;
  }
  throw new SyntaxError('The multipart body ends too early');
}
