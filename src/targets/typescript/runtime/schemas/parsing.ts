import * as z from 'zod';
import { type Issue, type Keywords, override, parseWith } from './internals.ts';

/** Amends the result of a parse, which is a promise if an async refinement has been added. */
export function after<T>(result: T | Promise<T>, amend: (result: T) => void): T | Promise<T> {
  if (result instanceof Promise) return result.then((settled) => after(settled, amend));
  amend(result);
  return result;
}

export function run(
  schema: z.core.$ZodType,
  value: unknown,
  context: z.core.ParseContextInternal,
): z.core.ParsePayload {
  const result = parseWith(schema, { value, issues: [] }, context);
  if (result instanceof Promise) throw new TypeError('This part of a validator cannot be asynchronous');
  return result;
}

export function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return run(schema, value, { async: false }).issues;
}

/** The issues of a property or an item, as issues of what holds it. */
export function issuesAt(key: string | number, issues: Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [key, ...(issue.path ?? [])] }));
}

/** Tells `z.toJSONSchema` what a custom check asserts. */
export function withKeywords<T extends z.ZodType>(schema: T, keywords: Keywords): T {
  z.globalRegistry.add(schema, keywords);
  return schema;
}

/** Gives one text to every issue with the value itself, its absence included. */
export function withMessage<Output, Input>(
  schema: z.ZodType<Output, Input>,
  message: string,
): z.ZodType<Output, Input> {
  return override(
    z.lazy(() => schema),
    (own) => ({
      parse: (payload, context) =>
        after(own(payload, context), (result) => {
          const first = result.issues.find(({ path }) => !path?.length);
          if (first) result.issues = [{ ...first, message }, ...result.issues.filter(({ path }) => path?.length)];
        }),
    }),
  );
}
