import * as z from 'zod';
import { isObject } from '../shared/objects.ts';

/** Like `z.literal`, but compares objects and arrays by their content. */
export function oneOfValues(values: unknown[]): z.ZodType {
  const allowed = new Set(values.map(canonical));
  const message = `Invalid input: expected ${values.map((value) => JSON.stringify(value)).join(' or ')}`;
  return z.custom((value) => allowed.has(canonical(value)), message);
}

export function nonNull<T>(schema: z.ZodType<T>): z.ZodType<NonNullable<T>> {
  return schema.refine((value) => value !== null, 'Invalid input: received null') as z.ZodType<NonNullable<T>>;
}

/** Text that is the same for equal JSON values, whatever the order of their keys. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : `${value}`;
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${canonical(item)}`);
  return `{ ${entries.sort().join()} }`;
}
