import type { Conversion } from './conversions.ts';
import { rounded } from './json.ts';
import { convertOnce } from './together.ts';

/** Converts an object's properties. By wire name: a conversion, or the key in code and a conversion. */
export function fields(
  declared: Record<string, Conversion | [key: string, conversion?: Conversion] | undefined>,
  rest?: Conversion,
  patterns: [RegExp, Conversion | undefined][] = [],
): Conversion {
  return (value, toWire) => {
    if (typeof value !== 'object' || !value || Array.isArray(value)) return value;
    const rules = Object.entries(declared).map(([name, rule]) => {
      const [key, conversion] = Array.isArray(rule) ? rule : [name, rule];
      return toWire ? { from: key, to: name, conversion } : { from: name, to: key, conversion };
    });
    const entries = Object.entries(value).flatMap(([key, item]) => {
      const rule = rules.find(({ from }) => from === key);
      // An unknown key must not pass for a renamed one.
      if (!rule && rules.some(({ to }) => to === key)) return [];
      const [, other] = patterns.find(([pattern]) => pattern.test(key)) ?? [undefined, rest];
      const conversion = rule ? rule.conversion : other;
      return [[rule?.to ?? key, conversion ? convertOnce(conversion, item, toWire) : item]];
    });
    return Object.fromEntries(entries);
  };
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
