import type { Checker, ServedOperation } from './checker.ts';
import { methodOf } from './context.ts';
import type { Checkers } from './described.ts';
import { cookiesOf, type Incoming } from './parameters.ts';
import { Refusal } from './problems.ts';
import type { Requirement } from './route.ts';
import { pairsOf } from './styles.ts';
import { decodeCookie, decodeForm, leniently, splitPair, textOf } from './text.ts';

/** Gives what the checkers of the first alternative that is met have returned, or refuses the request. */
export async function authenticate(
  alternatives: Requirement[][],
  checkers: Checkers,
  incoming: Incoming,
  operation: ServedOperation,
): Promise<Record<string, unknown>> {
  let forbidden: Refusal | undefined;
  const forbid = (): never => {
    forbidden = new Refusal(403);
    throw forbidden;
  };

  async function principalsOf(requirements: Requirement[]): Promise<Record<string, unknown> | undefined> {
    const principals: [string, unknown][] = [];
    for (const requirement of requirements) {
      const { scheme, scopes = [] } = requirement;
      const check = methodOf<Checker<unknown>>(checkers, scheme);
      const secret = secretOf(requirement, incoming);
      if (!check || (requirement.in && !secret)) return undefined;
      const principal = await check(secret, { request: incoming.request, operation, scopes, forbid });
      if (!principal) return undefined;
      principals.push([scheme, principal]);
    }
    return Object.fromEntries(principals);
  }

  // An empty alternative lets everyone in, but a caller with credentials is to be known.
  for (const requirements of alternatives.filter(({ length }) => length)) {
    try {
      const principals = await principalsOf(requirements);
      if (principals) return principals;
    } catch (error) {
      if (!forbidden || error !== forbidden) throw error;
    }
  }
  if (alternatives.some(({ length }) => !length)) return {};
  const challenges = Array.from(new Set(alternatives.flat().map(challengeOf)));
  throw forbidden ?? new Refusal(401, undefined, { 'WWW-Authenticate': challenges.join(', ') });
}

export function challengeOf({ in: place, name = '' }: Requirement): string {
  if (place !== 'authorization') return 'ApiKey';
  return name === 'Basic' ? 'Basic realm="api", charset="UTF-8"' : name;
}

export function secretOf({ in: place, name = '' }: Requirement, { request, search }: Incoming): unknown {
  if (place === 'header') return request.headers.get(name);
  if (place === 'authorization') {
    const [word, rest] = splitPair(request.headers.get('Authorization') ?? '', ' ');
    if (word.toLowerCase() !== name.toLowerCase()) return undefined;
    return name === 'Basic' ? loginOf(rest.trim()) : rest.trim();
  }
  if (!place) return undefined;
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
