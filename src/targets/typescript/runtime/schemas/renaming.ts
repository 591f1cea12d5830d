import type * as z from 'zod';
import { isObject, isSame } from '../shared/objects.ts';
import { type Issue, isNever, parseWith, wrapObject } from './internals.ts';
import { setOwn } from './objects.ts';
import { after, run } from './parsing.ts';

/** By key, what it becomes. It is `null` for an unknown key that would pass for a renamed one. */
export type Renames = Map<string, string | null>;

/** An object whose shape has other keys than the wire. Issues keep the names of the input. */
export function renamed<T extends z.ZodObject>(schema: T, keysByName: Record<string, string>): T {
  const pairs = Object.entries(keysByName);
  const toKeys = renamesOf(pairs);
  const toNames = renamesOf(pairs.map(([name, key]) => [key, name]));
  const nameOf = (key: string) => toNames.get(key) ?? key;
  return wrapObject(schema, (inner) => {
    const isStrict = inner.def.catchall && isNever(inner.def.catchall);
    // Such a key has no place in the result. An open object can do without one that only repeats the property.
    const rivalsIn = (input: Record<string, unknown>, renames: Renames, back: Renames): Issue[] => {
      const isRepeated = (key: string) => !isStrict && isSame(input[key], input[back.get(key) ?? key]);
      const keys = Object.keys(input).filter(
        (key) => renames.get(key) === null && input[key] !== undefined && !isRepeated(key),
      );
      return keys.length ? [{ code: 'unrecognized_keys', keys, input }] : [];
    };
    return {
      parse(payload, context) {
        const input = payload.value;
        if (!isObject(input)) return parseWith(inner, payload, context);
        if (context.direction === 'backward') {
          return after(parseWith(inner, payload, context), (result) => {
            if (!isStrict) result.issues.push(...rivalsIn(input, toNames, toKeys));
            if (isObject(result.value)) result.value = renameKeys(result.value, toNames);
          });
        }
        payload.value = renameKeys(input, toKeys);
        return after(parseWith(inner, payload, context), ({ issues }) => {
          for (const { path } of issues) if (typeof path?.[0] === 'string') path[0] = nameOf(path[0]);
          issues.push(...rivalsIn(input, toKeys, toNames));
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

/**
 * A request's object has no `readOnly` properties, but may be one that a reply gave. Encoding puts these back as they
 * came. By wire name: the key in code, and the validator of a value that is converted.
 */
export function sentBack<T extends z.ZodObject>(schema: T, properties: Record<string, [string, z.ZodType?]>): T {
  return wrapObject(schema, (inner) => ({
    parse(payload, context) {
      const input = payload.value;
      if (context.direction !== 'backward' || !isObject(input)) return parseWith(inner, payload, context);
      const wire = { ...input };
      const given = Object.entries(properties).filter(([, [key]]) => Object.keys(input).includes(key));
      for (const [, [key]] of given) delete wire[key];
      for (const [name, [key, validator]] of given) {
        if (input[key] === undefined) continue;
        const encoded = validator && run(validator, input[key], context);
        setOwn(wire, name, encoded && !encoded.issues.length ? encoded.value : input[key]);
      }
      payload.value = wire;
      return parseWith(inner, payload, context);
    },
    describe: ({ include }) => include(inner),
  }));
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
