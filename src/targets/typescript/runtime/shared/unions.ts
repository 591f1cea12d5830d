import type { Conversion } from './conversions.ts';
import { exposed, together } from './together.ts';

/** What a member of a union is known by. A key's `names` are those on the wire and in code. */
export interface Guard {
  kinds?: string[];
  values?: unknown[];
  except?: unknown[];
  pattern?: RegExp;
  keys?: (Guard & { names: string[] })[];
  /** The only keys that it may have. */
  only?: string[];
  items?: Guard;
  /** Only the user's codec knows a value of the user's type. */
  codec?: { safeEncode(value: never): { success: boolean } };
}

export function passes(value: unknown, guard: Guard, toWire: boolean): boolean {
  const { kinds, values, except, pattern, keys = [], only, items, codec } = guard;
  if (except?.includes(value) || values?.includes(value) === false) return false;
  if (value === undefined || value === null) return value === null || except !== undefined;
  if (toWire && codec) return codec.safeEncode(value as never).success;
  const classes = Object.entries({ array: Array, number: BigInt, Date, URL, Set, Map });
  const kind = classes.find(([, type]) => value instanceof type)?.[0] ?? typeof value;
  return (
    (kinds?.includes(kind) ?? true) &&
    (!pattern || typeof value !== 'string' || pattern.test(value)) &&
    (!only || Object.entries(value).every(([key, item]) => item === undefined || only.includes(key))) &&
    (!items || !Array.isArray(value) || value.every((item) => passes(item, items, toWire))) &&
    keys.every((key) => passes(Object(value)[key.names[toWire ? key.names.length - 1 : 0] ?? ''], key, toWire))
  );
}

/** Converts a value as each member of a union that it may be. */
export function either(...members: [Guard, Conversion][]): Conversion {
  return (value, toWire) => {
    const sent = exposed(value, toWire);
    const matching = members
      .filter(([guard]) => passes(guard.codec ? value : sent, guard, toWire))
      .map(([, conversion]) => conversion);
    return together(...(typeof value === 'object' ? matching : matching.map(orUnchanged)))(value, toWire);
  };
}

/** Text that is no URL belongs to another member. */
export function orUnchanged(conversion: Conversion): Conversion {
  return (value, toWire) => {
    try {
      return conversion(value, toWire);
    } catch {
      return value;
    }
  };
}
