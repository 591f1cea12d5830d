import * as z from 'zod';
import { isObject, merge } from '../shared/objects.ts';
import { guarded, isNever, type Keywords, override, parseWith, requiredKeys, uncompiled } from './internals.ts';
import { after, run } from './parsing.ts';

/** Each member judges the same input. `z.intersection` would let one member excuse another's unknown keys. */
export function allOf<T>(first: z.ZodType<T>, ...others: z.ZodType[]): z.ZodType<T> {
  const intersection = others.reduce((left, right) => z.intersection(left, right), first);
  return override(uncompiled(intersection), () => ({
    parse(payload, context) {
      const input = payload.value;
      return after(parseWith(first, payload, context), (result) => {
        const values = [result.value];
        for (const other of others) {
          if (result.issues.some(({ code, path }) => code === 'invalid_type' && !path?.length)) return;
          const { value, issues } = run(other, input, context);
          result.issues.push(...issues);
          values.push(value);
          result.value = merge(input, result.value, value);
        }
        for (const [index, member] of [first, ...others].entries()) {
          if (!result.issues.length && isClosed(member)) result.value = withKeysOf(values[index], result.value);
        }
      });
    },
    describe: ({ add, of }) => add({ allOf: [first, ...others].map(of) }),
  })) as z.ZodType<T>;
}

export function isClosed({ def }: z.ZodType): boolean {
  const { catchall } = def as z.ZodObject['def'];
  return catchall !== undefined && isNever(catchall);
}

/** Leaves out the defaults that other members have filled in, and that a closed member would refuse. */
export function withKeysOf(closed: unknown, merged: unknown): unknown {
  if (!isObject(closed) || !isObject(merged)) return merged;
  const keys = new Set(Object.keys(closed));
  const kept = Object.entries(merged).filter(([key]) => keys.has(key));
  // If one is missing, another member has renamed it, and a further key may be no default.
  return kept.length === keys.size ? Object.fromEntries(kept) : merged;
}

/** A value is converted by each member that it matches. `z.union` would stop at the first. */
export function anyOf<T extends z.ZodType[]>(members: [...T]): z.ZodType<z.output<T[number]>> {
  const union: z.ZodType = z.union(members);
  return override(uncompiled(union), (own) => ({
    parse(payload, context) {
      const input = payload.value;
      const matches = members.map((member) => run(member, input, context)).filter(({ issues }) => !issues.length);
      if (!matches.length) return own(payload, context);
      payload.value = matches.map(({ value }) => value).reduce((a, b) => merge(input, a, b));
      return payload;
    },
  })) as z.ZodType<z.output<T[number]>>;
}

/** `z.xor`, which tries an object only on the members whose required keys it has, unless it has to be refused. */
export function oneOf<T extends z.ZodType[]>(members: [...T]): z.ZodType<z.output<T[number]>> {
  let keys: string[][] | undefined;
  const union: z.ZodType = z.xor(members);
  return override(union, (own) => ({
    parse(payload, outer) {
      const input = payload.value;
      const isPlainParse = !outer.async && outer.direction !== 'backward' && !('isRefusing' in outer);
      if (!isPlainParse || !isObject(input)) return own(payload, outer);
      // Zod notes in the context that compiled code has failed. `run` would hand it a copy, and lose that note.
      const context = outer.async === false ? outer : { ...outer, async: false };
      keys ??= members.map(requiredKeys);
      const [match, rival] = members
        .filter((_, index) => keys?.[index]?.every((key) => key in input))
        .map((member) => run(member, input, context))
        .filter(({ issues }) => !issues.length);
      // Without the mark, each union inside would double the work again.
      if (!match || rival) return own(payload, Object.assign({ isRefusing: true }, context));
      payload.value = match.value;
      return payload;
    },
  })) as z.ZodType<z.output<T[number]>>;
}

/** A union in which the value of `property` picks the branch, so that issues come from that branch alone. */
export function discriminated<T extends z.ZodType[]>(
  property: string | [name: string, key: string],
  branches: { [I in keyof T]: { tags: (string | number | boolean)[]; schema: T[I] } },
  fallback?: z.ZodType,
): z.ZodType<z.output<T[number]>> {
  const [name, key] = typeof property === 'string' ? [property, property] : property;
  const byTag = new Map<unknown, z.ZodType>(branches.flatMap(({ tags, schema }) => tags.map((tag) => [tag, schema])));
  const members = [...branches.map(({ schema }) => schema), ...(fallback ? [fallback] : [])];
  const union: z.ZodType = z.union(
    members.map((member) =>
      guarded((input) => isObject(input) && (byTag.get(input[name]) ?? fallback) === member, member),
    ),
  );
  return override(union, () => ({
    parse(payload, context) {
      const { value: input, issues } = payload;
      if (!isObject(input)) {
        issues.push({ code: 'invalid_type', expected: 'object', input });
        return payload;
      }
      const at = context.direction === 'backward' ? key : name;
      const branch = byTag.get(input[at]) ?? fallback;
      if (branch) return parseWith(branch, payload, context);
      issues.push({ code: 'invalid_value', values: [...byTag.keys()] as string[], input: input[at], path: [at] });
      return payload;
    },
    describe({ add, of, isInput }) {
      const at = isInput ? name : key;
      const options = branches.map(({ tags, schema }) => withTags(of(schema), at, tags));
      if (fallback) options.push({ type: 'object', not: withTags({}, at, [...byTag.keys()]), allOf: [of(fallback)] });
      add({ oneOf: options });
    },
  })) as z.ZodType<z.output<T[number]>>;
}

/** The JSON Schema of a branch, with its tags if it does not ask for them itself. */
export function withTags(json: Keywords, key: string, tags: unknown[]): Keywords {
  const { properties, required } = json;
  const own = required?.includes(key) && (properties?.[key]?.enum ?? [properties?.[key]?.const]);
  if (JSON.stringify(own) === JSON.stringify(tags)) return json;
  return { type: 'object', properties: { [key]: { enum: tags } }, required: [key], allOf: [json] };
}
