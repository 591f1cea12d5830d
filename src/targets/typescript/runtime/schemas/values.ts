import * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { withKeywords } from './parsing.ts';
import { rule, where } from './where.ts';

/** Like `z.literal`, but compares objects and arrays by their content. */
export function oneOfValues(values: unknown[]): z.ZodType {
  const allowed = new Set(values.map(canonical));
  const message = `Invalid input: expected ${values.map((value) => JSON.stringify(value)).join(' or ')}`;
  const isAllowed = z.refine((value) => allowed.has(canonical(value)), { message, abort: true });
  return withKeywords(z.unknown().check(isAllowed), { enum: values });
}

/** Like `z.instanceof(Blob)`, for which Zod has no JSON Schema. */
export function blob(): z.ZodType<Blob, Blob> {
  const schema = z.unknown().check(({ value: input, issues }) => {
    if (!(input instanceof Blob)) issues.push({ code: 'invalid_type', expected: 'Blob', input });
  });
  return withKeywords(schema, { type: 'string', format: 'binary', contentEncoding: 'binary' }) as z.ZodType<Blob, Blob>;
}

export function nonNull<T>(schema: z.ZodType<T>): z.ZodType<NonNullable<T>> {
  const keywords = () => ({ not: { enum: [null] } });
  const check = rule((value) => value !== null, 'Invalid input: received null', keywords);
  return where(schema, check) as z.ZodType<NonNullable<T>>;
}

/** Text that is the same for equal JSON values, whatever the order of their keys. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : `${value}`;
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${canonical(item)}`);
  return `{ ${entries.sort().join()} }`;
}
