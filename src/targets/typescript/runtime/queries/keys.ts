import type { Conversion } from '../shared/conversions.ts';
import { isObject } from '../shared/objects.ts';
import { apiName, type QueryTags, secrets } from './described.ts';
import type { QueryKey } from './types.ts';

/** Matches every query and mutation of this API. */
export function keyOfApi(): QueryKey {
  return [apiName];
}

/** Matches every query and mutation of the operations with this tag. */
export function keyOfTag(tag: keyof QueryTags): QueryKey {
  return [apiName, { [tag]: true }];
}

export function operationKey(id: string, tags: string[]): QueryKey {
  return [apiName, Object.fromEntries(tags.map((tag) => [tag, true])), id];
}

/** What a key needs to know of an operation's request. */
export interface KeyRules {
  convert?: () => Conversion;
  /** The query parameters that hold credentials. */
  secretQuery?: string[];
  /** Replaces the passwords in a request's wire values. */
  mask?: (parts: Record<string, unknown>) => unknown;
}

export function keyFactory(id: string, tags: string[], rules: KeyRules = {}): (request?: object) => QueryKey {
  return (request) => [...operationKey(id, tags), ...(request ? [keyOfRequest(request, rules)] : [])];
}

export function keyOfRequest(request: object, { convert, secretQuery = [], mask }: KeyRules): unknown {
  const isSecret = (group: string, name: string) =>
    group === 'query' ? secretQuery.includes(name) : secrets[group]?.includes(name.toLowerCase());
  const partsOf = (parts: unknown) =>
    Object.fromEntries(
      Object.entries(hashable(parts) as object).flatMap(([group, values]) => {
        if (group === 'body' || !isObject(values)) return [[group, values]];
        const kept = Object.entries(values).filter(([name]) => !isSecret(group, name));
        return kept.length ? [[group, Object.fromEntries(kept)]] : [];
      }),
    );
  try {
    const parts = partsOf(convert ? convert()(request, true) : request);
    return mask ? mask(parts) : parts;
  } catch {
    // An invalid `Date` is to fail the query, and not the component that asks for it.
    return { unsendable: mask ? true : partsOf(request) };
  }
}

/** A value as JSON data. TanStack Query cannot hash a `bigint`, and takes any two `Date`s or files for equal. */
export function hashable(given: unknown): unknown {
  if (typeof given === 'bigint') return Number.isSafeInteger(Number(given)) ? Number(given) : `${given}`;
  const value = (given as { toJSON?(): unknown } | undefined)?.toJSON?.() ?? given;
  if (typeof value === 'number' && !Number.isFinite(value)) return `${value}`;
  if (typeof value !== 'object' || !value) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, hashable);
  if (Symbol.toStringTag in value) return identityOf(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([name, item]) => [name, hashable(item)]));
}

export const identities: WeakMap<object, string> = /* @__PURE__ */ new WeakMap();

/** A file cannot be read at once, so it stands for itself. A counter would repeat in a cache that was stored. */
export function identityOf(value: object): string {
  const identity = identities.get(value) ?? `file:${Math.random().toString(36).slice(2)}`;
  identities.set(value, identity);
  return identity;
}
