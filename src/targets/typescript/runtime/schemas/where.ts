import type * as z from 'zod';
import {
  type Behavior,
  type Describer,
  guarded,
  type Issue,
  type Keywords,
  override,
  parseWith,
  wrapObject,
} from './internals.ts';
import { after } from './parsing.ts';

/** A rule that Zod has no method for. */
export interface Check {
  issuesOf(input: unknown): Issue[];
  /** The same rule in JSON Schema. */
  keywords(describer: Describer): Keywords;
}

/** Adds checks that see the value as it is on the wire. A refinement would see it with defaults filled in. */
export function where<T extends z.ZodType>(schema: T, ...checks: Check[]): T {
  if (schema.def.type !== 'object') {
    const passes = (input: unknown) => input === undefined || checks.every((check) => !check.issuesOf(input).length);
    return override(guarded(passes, schema), () => checking(schema, checks)) as T;
  }
  const keysOf = (object: z.ZodType) => Object.keys((object as z.ZodObject).shape);
  return wrapObject(schema, (inner) => {
    // What holds for a whole object need not hold for the part that `.pick` or `.omit` leaves.
    const isPart = inner !== schema && keysOf(schema).some((key) => !keysOf(inner).includes(key));
    return checking(inner, isPart ? [] : checks);
  });
}

export function checking(schema: z.ZodType, checks: Check[]): Behavior {
  return {
    parse(payload, context) {
      const input = payload.value;
      return after(parseWith(schema, payload, context), (result) => {
        const wire = context.direction === 'backward' ? result.value : input;
        if (wire !== undefined) result.issues.push(...checks.flatMap((check) => check.issuesOf(wire)));
      });
    },
    describe(describer) {
      describer.include(schema);
      for (const check of checks) describer.add(check.keywords(describer));
    },
  };
}

/** For a check on what is then renamed or converted. The JSON Schema of the output leaves it out. */
export function onWire(check: Check): Check {
  return { ...check, keywords: (describer) => (describer.isInput ? check.keywords(describer) : {}) };
}

export function rule(test: (input: unknown) => boolean, message: string, keywords: Check['keywords']): Check {
  return { issuesOf: (input) => (test(input) ? [] : [{ code: 'custom', message, input }]), keywords };
}
