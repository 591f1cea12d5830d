import * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { after, intercept, parseKey, run } from './parsing.ts';

/** `z.looseObject` inside a model, which has its type already. Inferring it again makes type-checking slow. */
export function looseObject(shape: z.ZodRawShape): z.ZodObject {
  return z.looseObject(shape);
}

/** `z.strictObject` inside a model, which has its type already. Inferring it again makes type-checking slow. */
export function strictObject(shape: z.ZodRawShape): z.ZodObject {
  return z.strictObject(shape);
}

/** `z.looseObject` for a cycle of references: the shape is built when it is first needed. */
export function lazyObject<T extends z.ZodRawShape>(build: () => T): z.ZodObject<T, z.core.$loose> {
  let shape: T | undefined;
  return new z.ZodObject({
    type: 'object',
    catchall: z.unknown(),
    get shape() {
      shape ??= build();
      return shape;
    },
  }) as z.ZodObject<T, z.core.$loose>;
}

/** Makes keys such as `constructor` and `__proto__` plain data. Zod reads the one as inherited and skips the other. */
export function ownKeys<T extends z.ZodObject>(schema: T): T {
  const protoOf = (object: object) => Object.entries(object).find(([key]) => key === '__proto__');
  return intercept(schema, (parse, self) => (payload, context) => {
    const input = payload.value;
    if (!isObject(input)) return parse(payload, context);
    payload.value = Object.assign(Object.create(null), input);
    return after(parse(payload, context), (result) => {
      const [entry, field] = [protoOf(input), protoOf(self.shape)?.[1]];
      const { catchall } = self.def;
      if (entry && (field || (catchall && !(catchall instanceof z.ZodNever)))) {
        parseKey(result, entry, field ?? catchall, context);
      } else if (field && !field._zod.optin) {
        result.issues.push({ code: 'invalid_type', expected: 'nonoptional', input: undefined, path: ['__proto__'] });
      } else if (field && run(field, undefined, context).value !== undefined) {
        parseKey(result, ['__proto__', undefined], field, context);
      }
    });
  });
}

/** An object with any keys. */
// biome-ignore lint/complexity/noBannedTypes: it is Zod's own type for an empty shape
export function record<T extends z.ZodType>(values: T): z.ZodObject<{}, z.core.$catchall<T>> {
  return ownKeys(z.object({}).catchall(values));
}

/** Holds each undeclared key to the patterns that it matches, or else to `rest`. */
export function patternProperties<T extends z.ZodObject>(
  schema: T,
  patterns: [RegExp, z.ZodType][],
  rest: z.ZodType,
): T {
  return intercept(schema, (parse, self) => (payload, context) => {
    const input = payload.value;
    return after(parse(payload, context), (result) => {
      const declared = new Set(Object.keys(self.shape));
      for (const entry of isObject(input) ? Object.entries(input) : []) {
        const [key] = entry;
        if (declared.has(key)) continue;
        const matching = patterns.filter(([pattern]) => pattern.test(key));
        for (const [, value] of matching) parseKey(result, entry, value, context);
        if (matching.length) continue;
        if (!(rest instanceof z.ZodNever)) parseKey(result, entry, rest, context);
        else result.issues.push({ code: 'unrecognized_keys', keys: [key], input: input as Record<string, unknown> });
      }
    });
  });
}

/** An object whose shape has other keys than the wire. Issues keep the names of the input. */
export function renamed<T extends z.ZodObject>(schema: T, keysByName: Record<string, string>): T {
  const toKeys = new Map(Object.entries(keysByName));
  const toNames = new Map([...toKeys].map(([name, key]) => [key, name]));
  const rename = (value: unknown, to: Map<string, string>, from: Map<string, string>) => {
    if (!isObject(value)) return value;
    // An unknown key must not pass for a renamed one.
    const entries = Object.entries(value).filter(([key]) => to.has(key) || !from.has(key));
    return Object.fromEntries(entries.map(([key, item]) => [to.get(key) ?? key, item]));
  };
  return intercept(schema, (parse) => (payload, context) => {
    const isEncoding = context.direction === 'backward';
    if (!isEncoding) payload.value = rename(payload.value, toKeys, toNames);
    return after(parse(payload, context), (result) => {
      if (isEncoding) result.value = rename(result.value, toNames, toKeys);
      for (const { path } of isEncoding ? [] : result.issues) {
        if (typeof path?.[0] === 'string') path[0] = toNames.get(path[0]) ?? path[0];
      }
    });
  });
}
