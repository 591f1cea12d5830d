import { mediaKind } from '../shared/media-types.ts';
import { type Decode, parseJson, textOf } from './text.ts';

/** What a value may be. One without any of these is whatever it looks like: text, a list of texts, or a file. */
export interface Syntax {
  /** `string`, `number`, `boolean`, `file`, or several, as in `number | string`. */
  type?: string;
  items?: Syntax | string;
  /** The first items of a tuple. */
  prefix?: (Syntax | string)[];
  properties?: Record<string, Syntax | string>;
  /** The values of further properties. */
  others?: Syntax | string;
}

/** One part of a multipart body. */
export interface BodyPart {
  bytes: Uint8Array;
  type: string;
  filename: string | undefined;
}

/** One value as it arrives: text that still has its escapes, or a part. */
export type Piece = string | BodyPart;

/** A syntax that is only a `type` is written as that. */
export function spelledOut<T extends Syntax>(syntax: T | string | undefined): T {
  return (typeof syntax === 'string' ? { type: syntax } : (syntax ?? {})) as T;
}

export function itemSyntax({ prefix, items }: Syntax, index: number): Syntax {
  return spelledOut(prefix?.[index] ?? items);
}

export function propertySyntax({ properties = {}, others }: Syntax, key: string): Syntax {
  return spelledOut(Object.getOwnPropertyDescriptor(properties, key) ? properties[key] : others);
}

export function isUntyped({ type, items, properties }: Syntax): boolean {
  return !type && !items && !properties;
}

export function mayBeText(syntax: Syntax): boolean {
  return isUntyped(syntax) || (syntax.type ?? '').includes('string');
}

/** Text that is nothing else stays text, and the validator says what is wrong with it. */
export function fromText(text: string, { type = '', items, properties }: Syntax): unknown {
  const isText = type.includes('string');
  if (type.includes('number') && /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) {
    const number: unknown = /^[+-]?\d{16,}$/.test(text) ? Object(BigInt(text)) : Number(text);
    // Where both are allowed, `007` is text.
    if (!isText || String(number) === text) return number;
  }
  if (type.includes('boolean') && /^(?:true|false)$/.test(isText ? text : text.toLowerCase())) return text.length === 4;
  if (!(items && text.startsWith('[')) && !(properties && text.startsWith('{'))) return text;
  try {
    return parseJson(text);
  } catch (error) {
    if (isText) return text;
    throw error;
  }
}

export function textOfPiece(piece: Piece, decode: Decode): string {
  return typeof piece === 'string' ? decode(piece) : textOf(piece.bytes, piece.type);
}

export function fromPiece(piece: Piece, syntax: Syntax, decode: Decode): unknown {
  if (typeof piece === 'string') return fromText(decode(piece), syntax);
  const { bytes, type, filename } = piece;
  const isFile = syntax.type?.includes('file')
    ? filename !== undefined || (type !== '' && syntax.type === 'file')
    : filename !== undefined && isUntyped(syntax);
  if (isFile) return new File([bytes as never], filename ?? '', { type });
  const text = textOf(bytes, type);
  return mediaKind(type) === 'json' ? parseJson(text) : fromText(text, syntax);
}

/** The values of one name. Several are a list, also where the validator will refuse one. */
export function fromPieces(pieces: Piece[], syntax: Syntax, decode: Decode): unknown {
  const [first] = pieces;
  if (first === undefined) return undefined;
  if (pieces.length === 1 && (!syntax.items || syntax.type)) return fromPiece(first, syntax, decode);
  const only = itemSyntax(syntax, 0);
  if (pieces.length === 1 && !mayBeText(only))
    return unwrapped([fromPiece(first, { items: {}, ...only }, decode)], syntax);
  const list = pieces.map((piece, index) => fromPiece(piece, itemSyntax(syntax, index), decode));
  return unwrapped(list, syntax);
}

/** Some clients send a whole list as one part of JSON. */
export function unwrapped(list: unknown[], syntax: Syntax): unknown {
  const item = itemSyntax(syntax, 0);
  return list.length === 1 && Array.isArray(list[0]) && !item.items && !isUntyped(item) ? list[0] : list;
}
