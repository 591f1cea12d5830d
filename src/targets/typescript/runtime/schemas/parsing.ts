import * as z from 'zod';

export type Parse = z.ZodType['_zod']['parse'];

/** A validator that parses differently, but keeps its class, and with it methods such as `.extend`. */
export function intercept<T extends z.ZodType>(schema: T, wrap: (parse: Parse, self: T) => Parse): T {
  const { constr, def, traits } = schema._zod;
  const init: (self: T, def: T['_zod']['def']) => void = (constr as z.core.$constructor<T>).init;
  const create = z.core.$constructor<T>(`Intercepted${traits.size}`, (self, ownDef) => {
    init(self, ownDef);
    self._zod.parse = wrap(self._zod.parse, self);
  });
  return new create(def);
}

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
  const result = schema._zod.run({ value, issues: [] }, context);
  if (result instanceof Promise) throw new z.core.$ZodAsyncError();
  return result;
}

export function issuesOf(schema: z.ZodType, value: unknown): z.core.$ZodRawIssue[] {
  return run(schema, value, { async: false }).issues;
}

/** Parses one property into an object's result. It is defined, not assigned, so `__proto__` is only a key. */
export function parseKey(
  result: z.core.ParsePayload,
  [key, input]: [string, unknown],
  schema: z.core.$ZodType,
  context: z.core.ParseContextInternal,
): void {
  const { value, issues } = run(schema, input, context);
  result.issues.push(...z.core.util.prefixIssues(key, issues));
  Object.defineProperty(result.value, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Gives one text to every issue with the value itself, its absence included. */
export function withMessage<Output, Input>(
  schema: z.ZodType<Output, Input>,
  message: string,
): z.ZodType<Output, Input> {
  return intercept(
    z.lazy(() => schema),
    (parse) => (payload, context) =>
      after(parse(payload, context), (result) => {
        const [own] = result.issues.filter(({ path }) => !path?.length);
        if (own) result.issues = [{ ...own, message }, ...result.issues.filter(({ path }) => path?.length)];
      }),
  );
}
