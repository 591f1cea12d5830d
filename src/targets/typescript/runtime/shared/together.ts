import type { Conversion } from './conversions.ts';
import { isObject, merge } from './objects.ts';

/**
 * What is known so far, while several conversions work on one value. They often reach the same children, which
 * would otherwise be converted again by each of them, at every level of a tree.
 */
export const joint: {
  progress?: { results: Map<unknown, Map<Conversion, unknown>>; sources: Map<unknown, Set<unknown>> } | undefined;
} = {};

export function convertOnce(conversion: Conversion, value: unknown, toWire: boolean): unknown {
  const { progress } = joint;
  if (!progress || typeof value !== 'object') return conversion(value, toWire);
  const results = progress.results.get(value) ?? new Map<Conversion, unknown>();
  progress.results.set(value, results);
  if (!results.has(conversion)) results.set(conversion, conversion(value, toWire));
  return results.get(conversion);
}

/** An object with `toJSON`, such as an ORM's entity, is sent as what that gives, and not as its own fields. */
export function exposed(value: unknown, toWire: boolean): unknown {
  const json = toWire && (value as { toJSON?(): unknown } | undefined)?.toJSON?.();
  return isObject(json) ? json : value;
}

/** Each conversion gets the same value, so none meets what another has converted. */
export function together(...conversions: Conversion[]): Conversion {
  return (value, toWire) => {
    const outer = joint.progress;
    if (conversions.length > 1) joint.progress ??= { results: new Map(), sources: new Map() };
    try {
      const results = conversions.map((conversion) => convertOnce(conversion, value, toWire));
      const input = convertOnce(exposed, value, toWire);
      const changed = results.filter((result) => result !== value);
      return changed.reduce((all, result) => merge(input, all, result, joint.progress?.sources), input);
    } finally {
      joint.progress = outer;
    }
  };
}
