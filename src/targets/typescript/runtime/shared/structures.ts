import type { Conversion } from './conversions.ts';
import { rounded } from './json.ts';
import { isSame } from './objects.ts';
import { convertOnce, exposed } from './together.ts';

/** Converts an object's properties. By wire name: a conversion, or the key in code and a conversion. */
export function fields(
  declared: Record<string, Conversion | [key: string, conversion?: Conversion] | undefined>,
  rest?: Conversion,
  patterns: [RegExp, Conversion | undefined][] = [],
): Conversion {
  return (given, toWire) => {
    const value = convertOnce(exposed, given, toWire);
    // A list, a file or a `FormData` has no properties.
    if (typeof value !== 'object' || !value || Symbol.iterator in value || value instanceof Blob) return value;
    const rules = new Map<string, { to: string; conversion?: Conversion | undefined }>();
    for (const [name, rule] of Object.entries(declared)) {
      const [key, conversion] = Array.isArray(rule) ? rule : [name, rule];
      rules.set(toWire ? key : name, { to: toWire ? name : key, conversion });
    }
    const sources = new Map(Array.from(rules, ([from, { to }]) => [to, from]));
    const entries = Object.entries(value).flatMap(([key, item]) => {
      const rule = rules.get(key);
      // It would overwrite a value that is given under its wire name.
      if (toWire && item === undefined && rule && rule.to !== key) return [];
      const rival = rule ? undefined : sources.get(key);
      // An unknown key must neither pass for a renamed one nor be lost. A request may use the name on the wire.
      if (rival !== undefined) {
        const [own, isMap] = [Object(value)[rival], rest || patterns.length];
        if (item === undefined || (!isMap && isSame(item, own))) return [];
        if (isMap || !toWire || own !== undefined) {
          throw new TypeError(`The key "${key}" is also the name of a renamed property`);
        }
      }
      const [, other] = patterns.find(([pattern]) => pattern.test(key)) ?? [undefined, rest];
      const conversion = rule ? rule.conversion : other;
      return [[rule?.to ?? key, conversion ? convertOnce(conversion, item, toWire) : item]];
    });
    return Object.fromEntries(entries);
  };
}

/** The values of a map that need no conversion. */
export function unchanged(value: unknown): unknown {
  return value;
}

export function items(rest: Conversion | undefined, leading: (Conversion | undefined)[] = []): Conversion {
  return (value, toWire) => {
    if (!Array.isArray(value)) return value;
    return value.map((item, index) => {
      const conversion = index < leading.length ? leading[index] : rest;
      return (conversion && convertOnce(conversion, item, toWire)) ?? item;
    });
  };
}

/** Converts with a Zod schema or codec of the user's. */
export function through(codec: { parse(value: unknown): unknown; encode(value: never): unknown }): Conversion {
  return (value, toWire) => {
    if (value === undefined || value === null) return value;
    return toWire ? codec.encode(value as never) : codec.parse(rounded(value));
  };
}
