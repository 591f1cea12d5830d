import * as z from 'zod';
import { isObject, merge } from '../shared/objects.ts';
import { after, intercept, run } from './parsing.ts';

/** Each member judges the same input. `z.intersection` would let one member excuse another's unknown keys. */
export function allOf<T>(first: z.ZodType<T>, ...others: z.ZodType[]): z.ZodType<T> {
  return intercept(
    z.lazy(() => first),
    (parse) => (payload, context) => {
      const input = payload.value;
      return after(parse(payload, context), (result) => {
        for (const other of others) {
          if (result.issues.some(({ code, path }) => code === 'invalid_type' && !path?.length)) return;
          const { value, issues } = run(other, input, context);
          result.issues.push(...issues);
          result.value = merge(input, result.value, value);
        }
      });
    },
  );
}

/** A value is converted by each member that it matches. `z.union` would stop at the first. */
export function anyOf<T extends z.ZodType[]>(members: [...T]): z.ZodType<z.output<T[number]>> {
  const union: z.ZodType = z.union(members);
  return intercept(union, () => (payload, context) => {
    const input = payload.value;
    const results = members.map((member) => run(member, input, context));
    const values = results.filter(({ issues }) => !issues.length).map(({ value }) => value);
    if (values.length) payload.value = values.reduce((a, b) => merge(input, a, b));
    else {
      const errors = results.map(({ issues }) =>
        issues.map((issue) => z.core.util.finalizeIssue(issue, context, z.config())),
      );
      payload.issues.push({ code: 'invalid_union', input, errors });
    }
    return payload;
  }) as z.ZodType<z.output<T[number]>>;
}

/** A union in which the value of `property` picks the branch, so that issues come from that branch alone. */
export function discriminated<T extends z.ZodType[]>(
  property: string | [name: string, key: string],
  branches: { [I in keyof T]: { tags: (string | number | boolean)[]; schema: T[I] } },
  fallback?: z.ZodType,
): z.ZodType<z.output<T[number]>> {
  const byTag = new Map(branches.flatMap(({ tags, schema }) => tags.map((tag) => [tag, schema] as const)));
  const union: z.ZodType = z.union([...branches.map(({ schema }) => schema), ...(fallback ? [fallback] : [])]);
  return intercept(union, () => (payload, context) => {
    const { value: input, issues } = payload;
    if (!isObject(input)) {
      issues.push({ code: 'invalid_type', expected: 'object', input });
      return payload;
    }
    const key = typeof property === 'string' ? property : property[context.direction === 'backward' ? 1 : 0];
    const branch = byTag.get(input[key] as string) ?? fallback;
    if (branch) return branch._zod.run(payload, context);
    issues.push({ code: 'invalid_value', values: [...byTag.keys()], input: input[key], path: [key] });
    return payload;
  }) as z.ZodType<z.output<T[number]>>;
}
