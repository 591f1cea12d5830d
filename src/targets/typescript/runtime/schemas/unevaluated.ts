import type * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { type Describer, isNever, type Keywords } from './internals.ts';
import { issuesAt, issuesOf } from './parsing.ts';
import type { Check } from './where.ts';

/** The keys or indexes that a schema's other keywords cover, where `when` matches and `unless` does not. */
export interface Evaluated {
  when?: z.ZodType;
  unless?: z.ZodType;
  all?: boolean;
  keys?: (string | number)[];
  patterns?: RegExp[];
  contains?: z.ZodType[];
  branches?: Evaluated[];
}

/** The entries of `input` that nothing covers. */
export function unevaluated<K extends string | number>(
  input: unknown,
  entries: [K, unknown][],
  by: Evaluated,
): [K, unknown][] {
  const matches = (schema: z.ZodType, value: unknown) => !issuesOf(schema, value).length;
  if ((by.when && !matches(by.when, input)) || (by.unless && matches(by.unless, input))) return entries;
  const left = entries.filter(
    ([key, value]) =>
      !by.all &&
      !by.keys?.includes(key) &&
      !by.patterns?.some((pattern) => pattern.test(`${key}`)) &&
      !by.contains?.some((schema) => matches(schema, value)),
  );
  return (by.branches ?? []).reduce((rest, branch) => unevaluated(input, rest, branch), left);
}

export function unevaluatedItems(rest: z.ZodType, evaluated: Evaluated): Check {
  const covered = ({ all, keys = [] }: Evaluated) => ({
    items: all,
    prefixItems: keys.length ? keys.map(() => ({})) : undefined,
  });
  return {
    issuesOf(input) {
      const left = Array.isArray(input) ? unevaluated(input, [...input.entries()], evaluated) : [];
      return left.flatMap(([index, item]) => issuesAt(index, issuesOf(rest, item)));
    },
    keywords: ({ of }) => ({ allOf: [{ ...coverage(evaluated, covered, of), unevaluatedItems: of(rest) }] }),
  };
}

export function unevaluatedProperties(rest: z.ZodType, evaluated: Evaluated): Check {
  const covered = ({ all, keys = [], patterns }: Evaluated) => ({
    additionalProperties: all,
    properties: Object.fromEntries(keys.map((key) => [key, {}])),
    patternProperties: patterns && Object.fromEntries(patterns.map(({ source }) => [source, {}])),
  });
  return {
    issuesOf(input) {
      if (!isObject(input)) return [];
      const left = unevaluated(input, Object.entries(input), evaluated);
      if (left.length && isNever(rest)) return [{ code: 'unrecognized_keys', keys: left.map(([key]) => key), input }];
      return left.flatMap(([key, value]) => issuesAt(key, issuesOf(rest, value)));
    },
    keywords: ({ of }) => ({ allOf: [{ ...coverage(evaluated, covered, of), unevaluatedProperties: of(rest) }] }),
  };
}

/** A JSON Schema that covers what `by` does. Zod's own for an open object covers every key, so it is kept apart. */
export function coverage(by: Evaluated, covered: (by: Evaluated) => Keywords, of: Describer['of']): Keywords {
  const allOf = [
    ...(by.contains ?? []).map((schema) => ({ contains: of(schema), minContains: 0 })),
    ...(by.branches ?? []).map((branch) => {
      // What stands under `not` covers nothing.
      const test = branch.when ? { not: { not: of(branch.when) } } : { not: branch.unless && of(branch.unless) };
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      return { if: test, then: coverage(branch, covered, of) };
    }),
  ];
  return { ...covered(by), allOf: allOf.length ? allOf : undefined };
}
