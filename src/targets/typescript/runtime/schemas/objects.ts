import * as z from 'zod';
import { isObject, isPlainObject } from '../shared/objects.ts';
import { type Behavior, guarded, isNever, mayBeAbsent, override, parseWith, wrapObject } from './internals.ts';
import { after, issuesAt, run } from './parsing.ts';

/** `z.looseObject` inside a model, which has its type already. Inferring it again makes type-checking slow. */
export function looseObject(shape: z.core.$ZodShape): z.ZodObject {
  return z.looseObject(shape);
}

/** `z.strictObject` inside a model, which has its type already. Inferring it again makes type-checking slow. */
export function strictObject(shape: z.core.$ZodShape): z.ZodObject {
  return z.strictObject(shape);
}

/** `z.looseObject` for a cycle of references: the shape is built when it is first needed. */
export function lazyObject<T extends z.core.$ZodShape>(build: () => T): z.ZodObject<T, z.core.$loose> {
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

/** An object with any keys. Compiled code leaves one with a key `__proto__` to the ordinary parser. */
export function record<T extends z.ZodType>(values: T): z.ZodType<Record<string, z.output<T>>> {
  const object = new z.ZodObject({ type: 'object', shape: {}, catchall: values });
  return override(guarded(isOrdinary, object), () => readingOwnKeys(object)) as z.ZodType<Record<string, z.output<T>>>;
}

/** Makes keys such as `constructor` and `__proto__` plain data. Zod reads the one as inherited and skips the other. */
export function ownKeys<T extends z.ZodObject>(schema: T): T {
  return wrapObject(schema, readingOwnKeys);
}

export function isOrdinary(input: unknown): boolean {
  return isPlainObject(input) && !Object.getOwnPropertyDescriptor(input, '__proto__');
}

export function readingOwnKeys(object: z.ZodObject): Behavior {
  const protoOf = (holder: object) => Object.entries(holder).find(([key]) => key === '__proto__');
  let hasInheritedName: boolean | undefined;
  return {
    parse(payload, context) {
      const input = payload.value;
      hasInheritedName ??= Object.keys(object.shape).some((key) => key in {});
      if (!isObject(input) || (!hasInheritedName && isOrdinary(input))) return parseWith(object, payload, context);
      payload.value = Object.assign(Object.create(null), input);
      return after(parseWith(object, payload, context), (result) => {
        const [entry, field] = [protoOf(input), protoOf(object.shape)?.[1]];
        const { catchall } = object.def;
        if (entry && (field || (catchall && !isNever(catchall)))) {
          parseKey(result, entry, field ?? catchall, context);
        } else if (field && !mayBeAbsent(field)) {
          result.issues.push({ code: 'invalid_type', expected: 'nonoptional', input: undefined, path: ['__proto__'] });
        } else if (field && run(field, undefined, context).value !== undefined) {
          parseKey(result, ['__proto__', undefined], field, context);
        }
      });
    },
    describe: ({ include }) => include(object),
  };
}

/** Holds each undeclared key to the patterns that it matches, or else to `rest`. */
export function patternProperties<T extends z.ZodObject>(
  schema: T,
  patterns: [RegExp, z.ZodType][],
  rest: z.ZodType,
): T {
  return wrapObject(schema, (inner) => ({
    parse(payload, context) {
      const input = payload.value;
      return after(parseWith(inner, payload, context), (result) => {
        const declared = new Set(Object.keys(inner.shape));
        for (const entry of isObject(input) ? Object.entries(input) : []) {
          const [key] = entry;
          if (declared.has(key)) continue;
          const matching = patterns.filter(([pattern]) => pattern.test(key));
          for (const [, value] of matching) parseKey(result, entry, value, context);
          if (matching.length) continue;
          if (!isNever(rest)) parseKey(result, entry, rest, context);
          else result.issues.push({ code: 'unrecognized_keys', keys: [key], input: input as Record<string, unknown> });
        }
      });
    },
    describe({ json, include, of }) {
      include(inner);
      json.patternProperties = Object.fromEntries(patterns.map(([pattern, value]) => [pattern.source, of(value)]));
      json.additionalProperties = !isNever(rest) && of(rest);
    },
  }));
}

/** Parses one property into an object's result. */
export function parseKey(
  result: z.core.ParsePayload,
  [key, input]: [string, unknown],
  schema: z.core.$ZodType,
  context: z.core.ParseContextInternal,
): void {
  const { value, issues } = run(schema, input, context);
  result.issues.push(...issuesAt(key, issues));
  setOwn(result.value as Record<string, unknown>, key, value);
}

/** Assigning to `__proto__` would change the prototype. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
