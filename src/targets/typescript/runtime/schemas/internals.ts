// All that reaches below Zod's documented API is in this file. Tests run it on the oldest and the newest Zod.
import * as z from 'zod';

export type Issue = z.core.$ZodRawIssue;

export type Parse = z.ZodType['_zod']['parse'];

/** A JSON Schema. It names the keywords that helpers read or change. */
export interface Keywords {
  [keyword: string]: unknown;
  id?: string;
  const?: unknown;
  enum?: unknown[];
  items?: unknown;
  allOf?: unknown;
  properties?: Record<string, Keywords>;
  patternProperties?: unknown;
  additionalProperties?: unknown;
  required?: string[];
}

/** Writes one validator's JSON Schema. */
export interface Describer {
  json: Keywords;
  /** The schema is of what the validator takes, and not of what it gives. */
  isInput: boolean;
  /** The schema is for draft 7 or older. */
  isLegacy: boolean;
  /** The JSON Schema of a part. Zod completes it later, so it must not be copied. */
  of(part: z.ZodType): Keywords;
  /** Says all that another validator says. */
  include(other: z.ZodType): void;
  /** Adds keywords. If one of them is there already, they go into an `allOf`. */
  add(keywords: Keywords): void;
}

export interface Behavior {
  parse?: Parse;
  describe?(describer: Describer): void;
}

/**
 * Changes a new validator, and each copy that a method such as `.describe` makes of it. Zod's compiler does not see
 * the change, so the validator must give the same results without it, or be `uncompiled`. `own` is how it would parse.
 */
export function override<T extends z.ZodType>(schema: T, behaviorOf: (own: Parse, self: T) => Behavior): T {
  const internals = schema._zod;
  const { constr: Base, parse: own } = internals;
  const { parse, describe } = behaviorOf(own, schema);
  // It is called with `new`, so it cannot be an arrow.
  function copy(def: unknown) {
    return override(new Base(def) as T, behaviorOf);
  }
  internals.constr = copy as never;
  if (describe) {
    internals.processJSONSchema = (context, json, params) => describe(describerOf(context, json as Keywords, params));
    internals.traits.add('Described');
  }
  if (!parse) return schema;
  internals.parse = parse;
  if (!internals.def.checks?.length) internals.run = internals.parse;
  return schema;
}

/** A copy that `z.compile` leaves to Zod's ordinary parser, as it does with all that coerces. Not for scalars. */
export function uncompiled<T extends z.ZodType>(schema: T): T {
  return new (schema.constructor as new (def: object) => T)(amended(schema.def, { coerce: true, checks: [] }));
}

/** A changed object that is still a `ZodObject`. After `.pick` or `.extend`, `inner` is the picked or extended one. */
export function wrapObject<T extends z.ZodType>(schema: T, behaviorOf: (inner: T) => Behavior): T {
  const outer = uncompiled(schema);
  const own = { coerce: false, checks: schema.def.checks };
  return override(outer, (_, self) => {
    return behaviorOf(self === outer ? schema : (new schema._zod.constr(amended(self.def, own)) as T));
  });
}

/** Spreading would read the shape of an object in a cycle too early. */
export function amended(def: object, changes: object): object {
  const { getOwnPropertyDescriptors } = Object;
  return Object.defineProperties({}, { ...getOwnPropertyDescriptors(def), ...getOwnPropertyDescriptors(changes) });
}

/** Tests the input before `schema` sees it, in terms that Zod's compiler knows. */
export function guarded(test: (input: unknown) => boolean, schema: z.ZodType): z.ZodType {
  const guard = z.custom(test);
  // As with `z.preprocess`, what reads the input side of this pipe then looks at `schema`.
  guard._zod.traits.add('$ZodTransform');
  return z.pipe(guard, schema);
}

/** A check with an issue of its own. Compiled code calls `test` alone, where `.check` would cost it an object. */
export function asserting<T>(test: (input: T) => boolean, issueOf: (input: T) => Issue): z.core.$ZodCheck<T> {
  const check = z.refine<T>(test);
  check._zod.check = ({ value, issues }) => {
    if (!test(value)) issues.push(issueOf(value));
  };
  return check;
}

/** A scalar whose valid values cost one call of `test`, where Zod would take four to reach its check. */
export function shortcut<T extends z.ZodType>(schema: T, test: (input: unknown) => boolean): T {
  let thorough: T | undefined;
  schema._zod.run = (payload, context) => {
    if (test(payload.value)) return payload;
    thorough ??= schema.clone();
    return thorough._zod.run(payload, context);
  };
  return schema;
}

/** Parses as a part of a running parse, in its direction and with its error map. */
export function parseWith(
  schema: z.core.$ZodType,
  payload: z.core.ParsePayload,
  context: z.core.ParseContextInternal,
): ReturnType<Parse> {
  // Compiled code does not say that it is synchronous, and objects are slower without knowing that.
  return schema._zod.run(payload, context.async === undefined ? { ...context, async: false } : context);
}

export function isNever(schema: z.core.$ZodType): boolean {
  return schema._zod.def.type === 'never';
}

export function mayBeAbsent(schema: z.core.$ZodType): boolean {
  return schema._zod.optin !== undefined;
}

/** Keys without which `schema` refuses an object. The definition of an `uncompiled` one does not tell them. */
export function requiredKeys(schema: z.core.$ZodType): string[] {
  const def = schema._zod.def as z.core.$ZodTypes['_zod']['def'];
  if ('coerce' in def && def.coerce) return [];
  if (def.type === 'nullable') return requiredKeys(def.innerType);
  const fields = def.type === 'object' ? Object.entries<z.core.$ZodType>(def.shape) : [];
  return fields.filter(([, field]) => !mayBeAbsent(field)).map(([key]) => key);
}

/** Metadata can add a keyword to a JSON Schema, but none that holds a further schema. */
export function describerOf(
  context: z.core.ToJSONSchemaContext,
  json: Keywords,
  params: z.core.ProcessParams,
): Describer {
  const write = (schema: z.ZodType, target: Keywords) => {
    if (schema._zod.processJSONSchema) schema._zod.processJSONSchema(context, target as never, params);
    else context.processors[schema.def.type]?.(schema, context, target as never, params);
    return target;
  };
  // Zod's own function for this is in `z.core`, and naming that makes esbuild keep all of Zod.
  const of = (part: z.ZodType) => write(z.array(part), {}).items as Keywords;
  const add = ({ allOf = [], ...keywords }: Keywords) => {
    const isTaken = Object.keys(keywords).some((keyword) => keyword in json);
    const members = [json.allOf ?? [], allOf, isTaken ? keywords : []].flat();
    Object.assign(json, isTaken ? {} : keywords, members.length ? { allOf: members } : {});
  };
  const include = (other: z.ZodType) => {
    // Zod describes a wrapper, such as a nullable, only in a place of its own.
    const isPlain = /^(?:object|array|tuple|string|number|unknown)$/.test(other.def.type);
    if (!isPlain && !other._zod.traits.has('Described')) return add({ allOf: [of(other)] });
    Object.assign(write(other, json), context.metadataRegistry.get(other));
    delete json.id;
  };
  return {
    json,
    isInput: context.io === 'input',
    isLegacy: /^draft-0|^openapi/.test(context.target),
    of,
    include,
    add,
  };
}
