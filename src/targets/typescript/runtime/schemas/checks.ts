import * as z from 'zod';
import { isObject } from '../shared/objects.ts';
import { after, intercept, issuesOf } from './parsing.ts';
import { canonical } from './values.ts';

export type Check = (input: unknown) => z.core.$ZodRawIssue[];

/** Adds checks that see the value as it is on the wire. A refinement would see it with defaults filled in. */
export function where<T extends z.ZodType>(schema: T, ...checks: Check[]): T {
  const keysOf = (object: z.ZodType) => (object instanceof z.ZodObject ? Object.keys(object.shape) : []);
  return intercept(schema, (parse, self) => {
    // What holds for a whole object need not hold for the part that `.pick` or `.omit` leaves.
    if (self.def !== schema.def && keysOf(schema).some((key) => !keysOf(self).includes(key))) return parse;
    return (payload, context) => {
      const input = payload.value;
      return after(parse(payload, context), (result) => {
        const wire = context.direction === 'backward' ? result.value : input;
        if (wire !== undefined) result.issues.push(...checks.flatMap((check) => check(wire)));
      });
    };
  });
}

export function holds(schema: z.ZodType): Check {
  return (input) => issuesOf(schema, input);
}

export function not(schema: z.ZodType): Check {
  const message = 'Invalid input: matches a schema that it must not match';
  return (input) => (issuesOf(schema, input).length ? [] : [{ code: 'custom', message, input }]);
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
  return (input) => {
    const branch = issuesOf(test, input).length ? ifFalse : ifTrue;
    return branch ? issuesOf(branch, input) : [];
  };
}

export function uniqueItems(): Check {
  return (input) => {
    const seen = new Set<string>();
    return (Array.isArray(input) ? input : []).flatMap((item, index) => {
      // Files have no JSON text, and so are never equal.
      const text = typeof item?.arrayBuffer === 'function' ? `#${index}` : canonical(item);
      if (seen.has(text)) return [{ code: 'custom', message: 'Duplicate item', input: item, path: [index] }];
      seen.add(text);
      return [];
    });
  };
}

export function contains(schema: z.ZodType, min: number, max = Infinity): Check {
  return (input) => {
    if (!Array.isArray(input)) return [];
    const count = input.filter((item) => !issuesOf(schema, item).length).length;
    const message = `Expected ${count < min ? `at least ${min}` : `at most ${max}`} matching items, found ${count}`;
    return count < min || count > max ? [{ code: 'custom', message, input }] : [];
  };
}

export function minProperties(minimum: number): Check {
  const message = `Too small: expected object to have >=${minimum} properties`;
  return (input) =>
    isObject(input) && Object.keys(input).length < minimum
      ? [{ code: 'too_small', origin: 'object', minimum, inclusive: true, message, input }]
      : [];
}

export function maxProperties(maximum: number): Check {
  const message = `Too big: expected object to have <=${maximum} properties`;
  return (input) =>
    isObject(input) && Object.keys(input).length > maximum
      ? [{ code: 'too_big', origin: 'object', maximum, inclusive: true, message, input }]
      : [];
}

export function propertyNames(schema: z.ZodType): Check {
  return (input) =>
    Object.keys(isObject(input) ? input : {}).flatMap((key) => z.core.util.prefixIssues(key, issuesOf(schema, key)));
}

export function dependentRequired(name: string, required: string[]): Check {
  const message = `Required when "${name}" is present`;
  return (input) => {
    const keys = Object.keys(isObject(input) ? input : {});
    const missing = keys.includes(name) ? required.filter((key) => !keys.includes(key)) : [];
    return missing.map((key) => ({ code: 'custom', message, input: undefined, path: [key] }));
  };
}

export function dependentSchema(name: string, schema: z.ZodType): Check {
  return (input) => (isObject(input) && Object.keys(input).includes(name) ? issuesOf(schema, input) : []);
}
