import type * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { issuesAt, issuesOf } from './parsing.ts';
import { canonical } from './values.ts';
import { type Check, rule } from './where.ts';

export function holds(schema: z.ZodType): Check {
  return { issuesOf: (input) => issuesOf(schema, input), keywords: ({ of }) => ({ allOf: [of(schema)] }) };
}

export function not(schema: z.ZodType): Check {
  const message = 'Invalid input: matches a schema that it must not match';
  return rule(
    (input) => issuesOf(schema, input).length > 0,
    message,
    ({ of }) => ({ not: of(schema) }),
  );
}

export function condition({
  test,
  ifTrue,
  ifFalse,
}: {
  test: z.ZodType;
  ifTrue?: z.ZodType;
  ifFalse?: z.ZodType;
}): Check {
  return {
    issuesOf(input) {
      const branch = issuesOf(test, input).length ? ifFalse : ifTrue;
      return branch ? issuesOf(branch, input) : [];
    },
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    keywords: ({ of }) => ({ if: of(test), then: ifTrue && of(ifTrue), else: ifFalse && of(ifFalse) }),
  };
}

export function uniqueItems(): Check {
  return {
    issuesOf(input) {
      const seen = new Set<string>();
      return (Array.isArray(input) ? input : []).flatMap((item, index) => {
        // Files have no JSON text, and so are never equal.
        const text = typeof item?.arrayBuffer === 'function' ? `#${index}` : canonical(item);
        if (seen.has(text)) return [{ code: 'custom', message: 'Duplicate item', input: item, path: [index] }];
        seen.add(text);
        return [];
      });
    },
    keywords: () => ({ uniqueItems: true }),
  };
}

export function contains(schema: z.ZodType, min: number, max?: number): Check {
  return {
    issuesOf(input) {
      if (!Array.isArray(input)) return [];
      const count = input.filter((item) => !issuesOf(schema, item).length).length;
      const message = `Expected ${count < min ? `at least ${min}` : `at most ${max}`} matching items, found ${count}`;
      return count < min || count > (max ?? count) ? [{ code: 'custom', message, input }] : [];
    },
    // Older drafts cannot count, and `contains` alone asks for a match.
    keywords: ({ of, isLegacy }) =>
      isLegacy && !min ? {} : { contains: of(schema), minContains: min, maxContains: max },
  };
}

export function minProperties(minimum: number): Check {
  const message = `Too small: expected object to have >=${minimum} properties`;
  return {
    issuesOf: (input) =>
      isObject(input) && Object.keys(input).length < minimum
        ? [{ code: 'too_small', origin: 'object', minimum, inclusive: true, message, input }]
        : [],
    keywords: () => ({ minProperties: minimum }),
  };
}

export function maxProperties(maximum: number): Check {
  const message = `Too big: expected object to have <=${maximum} properties`;
  return {
    issuesOf: (input) =>
      isObject(input) && Object.keys(input).length > maximum
        ? [{ code: 'too_big', origin: 'object', maximum, inclusive: true, message, input }]
        : [],
    keywords: () => ({ maxProperties: maximum }),
  };
}

export function propertyNames(schema: z.ZodType): Check {
  return {
    issuesOf: (input) =>
      Object.keys(isObject(input) ? input : {}).flatMap((key) => issuesAt(key, issuesOf(schema, key))),
    keywords: ({ of }) => ({ propertyNames: of(schema) }),
  };
}

export function dependentRequired(name: string, required: string[]): Check {
  const message = `Required when "${name}" is present`;
  return {
    issuesOf(input) {
      const keys = Object.keys(isObject(input) ? input : {});
      const missing = keys.includes(name) ? required.filter((key) => !keys.includes(key)) : [];
      return missing.map((key) => ({ code: 'custom', message, input: undefined, path: [key] }));
    },
    keywords: ({ isLegacy }) => ({ [isLegacy ? 'dependencies' : 'dependentRequired']: { [name]: required } }),
  };
}

export function dependentSchema(name: string, schema: z.ZodType): Check {
  return {
    issuesOf: (input) => (isObject(input) && Object.keys(input).includes(name) ? issuesOf(schema, input) : []),
    keywords: ({ of, isLegacy }) => ({ [isLegacy ? 'dependencies' : 'dependentSchemas']: { [name]: of(schema) } }),
  };
}
