import { readAt } from './problems.ts';
import { type Decode, decodeCookie, leniently, maxNesting, parseJson, splitPair, tooDeep } from './text.ts';
import {
  fromPieces,
  fromText,
  isUntyped,
  itemSyntax,
  mayBeText,
  type Piece,
  propertySyntax,
  type Syntax,
  spelledOut,
  textOfPiece,
  unwrapped,
} from './values.ts';

/** A parameter or a field of a form, and how it is written. The usual style of its place is left out. */
export interface Field extends Syntax {
  style?: 'label' | 'matrix' | 'deepObject' | 'cookie';
  explode?: boolean;
  /** Stands between the items of a list in place of a comma. */
  delimiter?: string;
  /** The value is JSON text. */
  json?: boolean;
  /** An object is one field of JSON text, as in a form that gives it no style. */
  whole?: boolean;
  /** The segments of a path that it spans: `shelves/*`. */
  pattern?: string;
}

export type Fields = Record<string, Field | string>;

/** The values of a query, a `Cookie` header or a form, by name. */
export type Pairs = Map<string, Piece[]>;

export function addPair(pairs: Pairs, name: string, piece: Piece): void {
  if (!pairs.get(name)?.push(piece)) pairs.set(name, [piece]);
}

/** Values keep their escapes, since a list has to be split before `%2C` becomes a comma. */
export function pairsOf(texts: string[], decode: Decode): Pairs {
  const pairs: Pairs = new Map();
  for (const text of texts) {
    const [name, value] = splitPair(text);
    if (text) addPair(pairs, leniently(decode, name), value);
  }
  return pairs;
}

/** Reads named values. With `others`, those that no field takes are kept too. */
export function readFields(place: string, fields: Fields, pairs: Pairs, decode: Decode, others?: Syntax): object {
  const unread = new Set(pairs.keys());
  const take = (name: string): Piece[] => {
    unread.delete(name);
    return pairs.get(name) ?? [];
  };
  const takeRest = (syntax: Syntax): [string, unknown][] =>
    Array.from(unread, (name) => [name, fromPieces(take(name), syntax, decode)]);

  function readField(name: string, field: Field): unknown {
    const own = field.style === 'cookie' ? decodeCookie : decode;
    if (field.style === 'deepObject') {
      const keys = [...unread].filter((key) => key === name || (key.startsWith(`${name}[`) && key.endsWith(']')));
      const stepsOf = (key: string) => (key === name ? [] : key.slice(name.length + 1, -1).split(']['));
      const leaves = keys.map((key): Leaf => [stepsOf(key), take(key)]);
      return fromLeaves(leaves, 0, field, own);
    }
    if (!isSpread(name, field)) return readNamed(take(name), field, own);
    const entries = Object.entries(field.properties ?? {}).map(([key, syntax]): [string, unknown] => [
      key,
      readField(key, { ...spelledOut(syntax), ...(field.style && { style: field.style }) }),
    ]);
    const object = objectOf([...entries, ...(field.others ? takeRest(spelledOut(field.others)) : [])]);
    return Object.keys(object).length ? object : undefined;
  }

  /** The properties of an exploded object stand under their own names. */
  function isSpread(name: string, { properties, explode = true, json, whole, style, type, items }: Field): boolean {
    if (!properties || !explode || json || whole || style === 'deepObject') return false;
    return !(type ?? items) || !pairs.has(name);
  }

  // An open object takes what is left, so it comes last.
  const all = Object.entries(fields).map(([name, field]): [string, Field] => [name, spelledOut(field)]);
  const isGreedy = ([name, field]: [string, Field]) => Number(isSpread(name, field) && !!field.others);
  const entries = all
    .sort((a, b) => isGreedy(a) - isGreedy(b))
    .map(([name, field]): [string, unknown] => [name, readAt([place, name], () => readField(name, field))]);
  // A stray pair must not stand in for a field that is written in another way.
  for (const [name] of all) unread.delete(name);
  return objectOf(others ? [...entries, ...readAt([place], () => takeRest(others))] : entries);
}

/** `Object.fromEntries` keeps a key `__proto__` as plain data. */
export function objectOf(entries: [string, unknown][]): object {
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function readNamed(pieces: Piece[], field: Field, decode: Decode): unknown {
  const [first] = pieces;
  if (first === undefined) return undefined;
  const isPart = typeof first !== 'string';
  if (isPart && first.filename !== undefined && !field.json) return fromPieces(pieces, field, decode);
  if (field.json) {
    const values = pieces.map((piece) => parseJson(textOfPiece(piece, decode)));
    // A multipart body has a part for each item.
    return values.length > 1 || (isPart && field.items) ? unwrapped(values, field) : values[0];
  }
  if (field.explode !== false || pieces.length > 1) return fromPieces(pieces, field, decode);
  return isPart ? readJoined(textOfPiece(first, decode), field, String) : readJoined(first, field, decode);
}

/** One text for a whole value: `1,2` for a list, and `a,1,b,2` or, exploded, `a=1,b=2` for an object. */
export function readJoined(text: string, field: Field, decode: Decode, separator = ','): unknown {
  const { type, items, properties, explode, delimiter } = field;
  if (field.json) return parseJson(decode(text));
  if (!items && !properties) return fromText(decode(text), field);

  // Any other delimiter is itself encoded. So is a comma by some clients, which does no harm between numbers.
  const isDecodedFirst = delimiter ?? (!properties && /^(?:number|boolean)$/.test(spelledOut(items).type ?? ''));
  const texts = isDecodedFirst ? decode(text).split(delimiter ?? separator) : text.split(separator);
  const read = (each: string, syntax: Syntax) => fromText(isDecodedFirst ? each : decode(each), syntax);
  if (type && texts.length === 1 && !(properties && explode && text.includes('='))) return read(texts.join(), field);
  if (items) {
    if (!text && !mayBeText(itemSyntax(field, 0))) return [];
    return texts.map((each, index) => read(each, itemSyntax(field, index)));
  }
  if (!text) return {};
  if (explode ? texts.some((each) => !each.includes('=')) : texts.length % 2) {
    throw new SyntaxError('A property lacks its value');
  }
  const flat = explode ? texts.flatMap((each) => splitPair(each)) : texts;
  const keys = flat.filter((_, index) => index % 2 === 0).map((key) => String(read(key, {})));
  return objectOf(keys.map((key, index) => [key, read(flat[2 * index + 1] ?? '', propertySyntax(field, key))]));
}

/** The values of `filter[tags][0]`, with the steps `tags` and `0`. */
export type Leaf = [steps: string[], pieces: Piece[]];

export function fromLeaves(leaves: Leaf[], depth: number, syntax: Syntax, decode: Decode): unknown {
  if (depth > maxNesting) throw tooDeep();
  const children = new Map<string, Leaf[]>();
  for (const leaf of leaves) {
    const step = leaf[0][depth];
    if (step !== undefined && !children.get(step)?.push(leaf)) children.set(step, [leaf]);
  }
  const keys = [...children.keys()];
  // `tags[]=a&tags[]=b` is a list, as is `tags=a&tags=b`.
  const isBare = keys.join() === '' && !syntax.properties && leaves.every(([steps]) => steps.length <= depth + 1);
  if (!keys.length || isBare) {
    const pieces = leaves.flatMap(([, each]) => each);
    return fromPieces(pieces, keys.length ? { ...syntax, type: '', items: syntax.items ?? {} } : syntax, decode);
  }
  const child = (key: string, inner: Syntax) => fromLeaves(children.get(key) ?? [], depth + 1, inner, decode);
  const isList = syntax.items
    ? keys.every((key) => /^\d+$/.test(key))
    : isUntyped(syntax) && keys.every((key, index) => key === `${index}`);
  if (!isList) return objectOf(keys.map((key) => [key, child(key, propertySyntax(syntax, key))]));
  // An index only gives the order, so a huge one costs nothing.
  return keys.sort((a, b) => Number(a) - Number(b)).map((key, index) => child(key, itemSyntax(syntax, index)));
}
