import type { Conversion } from '../shared/conversions.ts';
import { rounded } from '../shared/json.ts';
import { isPlainObject } from '../shared/objects.ts';
import type { Places } from './parameters.ts';
import { badRequest, type Flaw, maxFlaws } from './problems.ts';

/** What both flavors of Zod have. */
export interface Validator {
  safeParse(
    value: unknown,
    options?: object,
  ): { success: boolean; data?: unknown; error?: { issues: readonly (Flaw & { keys?: string[] })[] } };
}

/** Checks a request's wire values, and gives them as the handler takes them: converted, and with their defaults. */
export function validated(places: Places, validator: Validator, convert: Conversion | undefined): unknown {
  const all = longIntegersIn(places);
  if (!all.size) return parsed(places, validator);

  let converted: unknown = places;
  try {
    converted = convert?.(places, false) ?? places;
  } catch (error) {
    // The validator says better what is wrong.
    parsed(rounded(places), validator);
    throw error;
  }
  // Those that no conversion has taken become numbers. Rounding one would name another thing.
  const left = longIntegersIn(converted);
  const flaws = Array.from(all).flatMap(([box, path]) =>
    left.has(box) && !fitsNumber(box) ? { path, message: 'Too many digits to be held exactly' } : [],
  );
  if (flaws.length) throw badRequest(flaws);
  const unboxed = (leaf: unknown) => (leaf instanceof BigInt ? (left.has(leaf) ? Number(leaf) : leaf.valueOf()) : leaf);
  const result = validator.safeParse(withLeaves(places, unboxed));
  if (result.success) return result.data;
  // Either the request is bad, or a validator takes no `bigint`, as that of a codec of the user's.
  parsed(rounded(places), validator);
  return rounded(converted);
}

export function parsed(wire: unknown, validator: Validator): unknown {
  // Listing all flaws of a large body can take seconds. Zod 4.6 has this undocumented switch, and 4.5 ignores it.
  const { data, error } = validator.safeParse(wire, countUpTo(5000, wire) < 5000 ? undefined : { abortEarly: true });
  if (!error) return data;
  throw badRequest(
    error.issues
      .slice(0, maxFlaws)
      .flatMap(
        ({ path, message, keys }) =>
          keys?.map((key) => ({ path: [...path, key], message: 'Unknown property' })) ?? { path, message },
      ),
  );
}

/** How many values this is made of. Counting stops at the limit. */
export function countUpTo(limit: number, value: unknown): number {
  let count = 1;
  if (typeof value !== 'object' || !value) return count;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (count >= limit) break;
    count += countUpTo(limit - count, item);
  }
  return count;
}

export function fitsNumber(box: object): boolean {
  const number = Number(box);
  return Number.isFinite(number) && [number, BigInt(number)].some((each) => String(each) === String(box));
}

/** Each boxed `bigint`, with the path to it. */
export function longIntegersIn(
  value: unknown,
  path: string[] = [],
  found = new Map<object, string[]>(),
): Map<object, string[]> {
  if (typeof value !== 'object' || !value) return found;
  if (value instanceof BigInt) return found.set(value, [...path]);
  const visit = (item: unknown, key: unknown) => {
    if (typeof item !== 'object') return;
    path.push(String(key));
    longIntegersIn(item, path, found);
    path.pop();
  };
  if (Array.isArray(value)) value.forEach(visit);
  else if (value instanceof Set || value instanceof Map) Array.from<unknown>(value.values()).forEach(visit);
  else for (const [key, item] of Object.entries(value)) visit(item, key);
  return found;
}

/** A copy of a wire value, with `replace` applied to all that is no list or plain object. */
export function withLeaves(value: unknown, replace: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withLeaves(item, replace));
  if (!isPlainObject(value)) return replace(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withLeaves(item, replace)]));
}

/** A parent's validator leaves an heir's own properties as they are on the wire, but its conversion follows the tag. */
export function withHeirs(request: unknown, convert: Conversion): unknown {
  const boxed = (leaf: unknown): unknown => (typeof leaf === 'bigint' ? Object(leaf) : leaf);
  return rounded(convert(withLeaves(convert(request, true), boxed), false));
}
