import * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import type { Check } from './checks.ts';
import { issuesOf } from './parsing.ts';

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
  return (input) => {
    const left = Array.isArray(input) ? unevaluated(input, [...input.entries()], evaluated) : [];
    return left.flatMap(([index, item]) => z.core.util.prefixIssues(index, issuesOf(rest, item)));
  };
}

export function unevaluatedProperties(rest: z.ZodType, evaluated: Evaluated): Check {
  return (input) => {
    if (!isObject(input)) return [];
    const left = unevaluated(input, Object.entries(input), evaluated);
    if (left.length && rest instanceof z.ZodNever) {
      return [{ code: 'unrecognized_keys', keys: left.map(([key]) => key), input }];
    }
    return left.flatMap(([key, value]) => z.core.util.prefixIssues(key, issuesOf(rest, value)));
  };
}
