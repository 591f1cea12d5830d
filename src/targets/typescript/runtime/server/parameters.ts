import { secretPlaces } from './described.ts';
import { readAt } from './problems.ts';
import type { Route } from './route.ts';
import { type Field, type Fields, objectOf, type Pairs, pairsOf, readFields, readJoined } from './styles.ts';
import { decodeForm, decodePercents, leniently, parseJson, splitPair } from './text.ts';
import { spelledOut } from './values.ts';

/** A request, with the query string of its URL. */
export interface Incoming {
  request: Request;
  search: string;
}

/** The wire values of a request, by their place in it. */
export type Places = { [Place in 'path' | 'query' | 'headers' | 'cookies' | 'body']?: unknown };

export function cookiesOf({ headers }: Request): string[] {
  return (headers.get('Cookie') ?? '').split(';').map((cookie) => cookie.trim());
}

export function readParameters(route: Route, { request, search }: Incoming, variables: Map<string, string>): Places {
  const { path, query, headers, cookies } = route.parameters ?? {};
  const places: Places = {};
  if (path)
    places.path = readEach('path', path, (name, field) =>
      readVariable(name, variables.get(name) ?? variableInQuery(name, route, search), field),
    );
  if (query || route.search) {
    const texts = withoutSecrets(search.split('&'), 'query', route, query);
    if (query) places.query = readFields('query', query, pairsOf(texts, decodeForm), decodeForm);
    else places.query = readAt(['query'], () => route.search?.(texts.join('&')));
  }
  if (headers) {
    places.headers = readEach('headers', headers, (name, field) => {
      const text = request.headers.get(name);
      return text === null ? undefined : readJoined(text, field, (item) => item.trim());
    });
  }
  if (cookies) {
    const pairs = pairsOf(withoutSecrets(cookiesOf(request), 'cookie', route, cookies), decodePercents);
    places.cookies = readFields('cookies', cookies, withoutShadowed(pairs, cookies), decodePercents);
  }
  return places;
}

export function readEach(place: string, fields: Fields, read: (name: string, field: Field) => unknown): object {
  return objectOf(
    Object.entries(fields).map(([name, field]) => [name, readAt([place, name], () => read(name, spelledOut(field)))]),
  );
}

/** Some descriptions put a variable behind the path, as in `/search?q={text}`. */
export function variableInQuery(name: string, { path }: Route, search: string): string | undefined {
  const pairsIn = (query: string) => query.split('&').map((pair) => splitPair(pair));
  const [key] = pairsIn(splitPair(path, '?')[1]).find(([, value]) => value === `{${name}}`) ?? [];
  return pairsIn(search).find(([each]) => each === key)?.[1];
}

export function readVariable(name: string, text: string | undefined, field: Field): unknown {
  const { style, explode = false } = field;
  if (text === undefined) return undefined;
  if (!style) return readJoined(text, field, decodePercents);
  const mark = style === 'label' ? '.' : ';';
  if (!text.startsWith(mark)) throw new SyntaxError(`Expected a value that starts with "${mark}"`);
  if (style === 'label') return readJoined(text.slice(1), field, decodePercents, explode ? '.' : ',');
  const pairs = pairsOf(text.split(';'), decodePercents);
  return Object.values(readFields('path', { [name]: { ...field, explode } }, pairs, decodePercents))[0];
}

/** An API key is no part of an open object that stands beside it. */
export function withoutSecrets(pairs: string[], place: string, { security }: Route, declared: Fields = {}): string[] {
  const secrets = security?.flatMap(Object.keys).flatMap((scheme) => {
    const secret = secretPlaces.get(scheme);
    return secret?.in === place && !Object.keys(declared).includes(secret.name) ? secret.name : [];
  });
  return secrets?.length ? pairs.filter((pair) => !secrets.includes(leniently(decodeForm, splitPair(pair)[0]))) : pairs;
}

/** A browser sends a cookie once for each path that has set it, the closest first. */
export function withoutShadowed(pairs: Pairs, fields: Fields): Pairs {
  for (const [name, field] of Object.entries(fields)) if (!spelledOut(field).items) pairs.get(name)?.splice(1);
  return pairs;
}

// Each of these reads a whole query string as one value.

export function formSearch(fields: Fields, others?: Field | string): (search: string) => unknown {
  return (search) =>
    readFields('query', fields, pairsOf(search.split('&'), decodeForm), decodeForm, spelledOut(others));
}

export function jsonSearch(search: string): unknown {
  return search ? parseJson(decodePercents(search)) : undefined;
}

export function textSearch(search: string): unknown {
  return search ? decodePercents(search) : undefined;
}

/** A form that the description calls a string. */
export function rawSearch(search: string): unknown {
  return search || undefined;
}
