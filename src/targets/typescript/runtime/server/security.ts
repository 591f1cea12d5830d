import type { Checker, SecretPlace, ServedOperation } from './checker.ts';
import { methodOf } from './context.ts';
import { type Checkers, secretPlaces } from './described.ts';
import { cookiesOf, type Incoming } from './parameters.ts';
import { Refusal } from './problems.ts';
import type { Requirement } from './route.ts';
import { pairsOf } from './styles.ts';
import { decodeCookie, decodeForm, leniently, splitPair, textOf } from './text.ts';

/** Gives what the checkers of the first alternative that is met have returned, or refuses the request. */
export async function authenticate(
  alternatives: Requirement[],
  checkers: Checkers,
  incoming: Incoming,
  operation: ServedOperation,
): Promise<Record<string, unknown>> {
  let forbidden: Refusal | undefined;
  const forbid = (): never => {
    forbidden = new Refusal(403);
    throw forbidden;
  };

  async function principalsOf(requirement: Requirement): Promise<Record<string, unknown> | undefined> {
    const principals: [string, unknown][] = [];
    for (const [scheme, scopes] of Object.entries(requirement)) {
      const check = methodOf<Checker<unknown>>(checkers, scheme);
      const place = secretPlaces.get(scheme);
      const secret = place && secretOf(place, incoming);
      if (!check || (place && !secret)) return undefined;
      const principal = await check(secret, { request: incoming.request, operation, scopes, forbid });
      if (!principal) return undefined;
      principals.push([scheme, principal]);
    }
    return Object.fromEntries(principals);
  }

  // An empty alternative lets everyone in, but a caller with credentials is to be known.
  const demanding = alternatives.filter((requirement) => Object.keys(requirement).length);
  for (const requirement of demanding) {
    try {
      const principals = await principalsOf(requirement);
      if (principals) return principals;
    } catch (error) {
      if (!forbidden || error !== forbidden) throw error;
    }
  }
  if (demanding.length < alternatives.length) return {};
  const challenges = Array.from(new Set(alternatives.flatMap(Object.keys).map(challengeOf)));
  throw forbidden ?? new Refusal(401, undefined, { 'WWW-Authenticate': challenges.join(', ') });
}

export function challengeOf(scheme: string): string {
  const { in: place, name = '' } = secretPlaces.get(scheme) ?? {};
  if (place !== 'authorization') return 'ApiKey';
  return name === 'Basic' ? 'Basic realm="api", charset="UTF-8"' : name;
}

export function secretOf({ in: place, name }: SecretPlace, { request, search }: Incoming): unknown {
  if (place === 'header') return request.headers.get(name);
  if (place === 'authorization') {
    const [word, rest] = splitPair(request.headers.get('Authorization') ?? '', ' ');
    if (word.toLowerCase() !== name.toLowerCase()) return undefined;
    return name === 'Basic' ? loginOf(rest.trim()) : rest.trim();
  }
  const [texts, decode] = place === 'query' ? [search.split('&'), decodeForm] : [cookiesOf(request), decodeCookie];
  const [text] = pairsOf(texts, decode).get(name) ?? [];
  return typeof text === 'string' ? leniently(decode, text) : undefined;
}

export function loginOf(base64: string): { username: string; password: string } | undefined {
  try {
    const text = textOf(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    const [username, password] = splitPair(text, ':');
    return text.includes(':') ? { username, password } : undefined;
  } catch {
    return undefined;
  }
}
