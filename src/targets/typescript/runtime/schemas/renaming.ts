import type * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { isNever, parseWith, wrapObject } from './internals.ts';
import { setOwn } from './objects.ts';
import { after } from './parsing.ts';

/** By key, what it becomes. It is `null` for an unknown key that would pass for a renamed one, and is left out. */
export type Renames = Map<string, string | null>;

/** An object whose shape has other keys than the wire. Issues keep the names of the input. */
export function renamed<T extends z.ZodObject>(schema: T, keysByName: Record<string, string>): T {
  const pairs = Object.entries(keysByName);
  const toKeys = renamesOf(pairs);
  const toNames = renamesOf(pairs.map(([name, key]) => [key, name]));
  const nameOf = (key: string) => toNames.get(key) ?? key;
  return wrapObject(schema, (inner) => {
    const isStrict = inner.def.catchall && isNever(inner.def.catchall);
    return {
      parse(payload, context) {
        if (context.direction === 'backward') {
          return after(parseWith(inner, payload, context), (result) => {
            if (isObject(result.value)) result.value = renameKeys(result.value, toNames);
          });
        }
        const input = payload.value;
        if (!isObject(input)) return parseWith(inner, payload, context);
        payload.value = renameKeys(input, toKeys);
        return after(parseWith(inner, payload, context), ({ issues }) => {
          for (const { path } of issues) if (typeof path?.[0] === 'string') path[0] = nameOf(path[0]);
          const keys = isStrict && Object.keys(input).filter((key) => toKeys.get(key) === null);
          if (keys && keys.length > 0) issues.push({ code: 'unrecognized_keys', keys, input });
        });
      },
      describe({ json, include, isInput }) {
        include(inner);
        if (!isInput) return;
        json.properties = Object.fromEntries(
          Object.entries(json.properties ?? {}).map(([key, part]) => [nameOf(key), part]),
        );
        json.required &&= json.required.map(nameOf);
      },
    };
  });
}

export function renamesOf(pairs: [from: string, to: string][]): Renames {
  return new Map<string, string | null>([...pairs.map(([, to]) => [to, null] as const), ...pairs]);
}

export function renameKeys(object: Record<string, unknown>, renames: Renames): Record<string, unknown> {
  const result = {};
  for (const key of Object.keys(object)) {
    const to = renames.get(key);
    if (to !== null) setOwn(result, to ?? key, object[key]);
  }
  return result;
}
