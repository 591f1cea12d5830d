import type * as z from 'zod';

/** The validator of an object model that a mapping changes, or whose keys have patterns. It takes a `Wire` and gives a `T`. */
export type MappedObjectOf<T, Wire> = z.ZodObject<MappedFields<T, Wire, unknown>, OtherKeys<T, Wire>>;

/** The same with renamed properties. `Names` has their names on the wire: `{ bornAt: 'born_at' }`. */
export type RenamedObjectOf<T, Wire, Names> = RenamedObject<MappedFields<T, Wire, Names>, OtherKeys<T, Wire>, Names>;

export type WireName<Key, Names> = Key extends keyof Names ? Names[Key] & string : Key;

export type WireValue<Wire, Name> = Name extends keyof Wire ? Wire[Name] : unknown;

export type MappedFields<T, Wire, Names> = {
  -readonly [K in keyof T as IsIndex<K> extends true ? never : K]-?: Partial<Pick<T, K>> extends Pick<T, K>
    ? z.ZodOptional<z.ZodType<Exclude<T[K], undefined>, Exclude<WireValue<Wire, WireName<K, Names>>, undefined>>>
    : z.ZodType<T[K], WireValue<Wire, WireName<K, Names>>>;
};

export type OtherKeys<T, Wire> = string extends keyof T ? { out: Indexes<T>; in: Indexes<Wire> } : z.core.$strip;

/** Whether this stands for many keys, as `string` does. */
export type IsIndex<Key extends PropertyKey> = Record<never, never> extends Record<Key, 1> ? true : false;

export type Indexes<T> = { [K in keyof T as IsIndex<K> extends true ? K : never]: T[K] };

/** A `ZodObject` whose input has other keys than its shape, which Zod's own type cannot say. */
export type RenamedObject<Shape extends z.core.$ZodShape, Config extends z.core.$ZodObjectConfig, Names> = z.ZodType<
  unknown,
  unknown,
  RenamedInternals<z.core.$ZodObjectInternals<Shape, Config>, Names>
> &
  ('pick' extends keyof z.ZodObject ? RenamedMethods<Shape, Config, Names> : unknown) &
  Omit<z.ZodObject<Shape, Config>, keyof z.ZodType>;

export type RenamedInternals<Own extends { input: unknown }, Names> = Omit<Own, 'input'> & {
  input: { [K in keyof Own['input'] as WireName<K, Names>]: Own['input'][K] };
};

/** What is made of a renamed object takes the names on the wire too. */
export interface RenamedMethods<Shape extends z.core.$ZodShape, Config extends z.core.$ZodObjectConfig, Names> {
  pick<K extends keyof Shape>(mask: Record<K, true>): RenamedObject<Pick<Shape, K>, Config, Names>;
  omit<K extends keyof Shape>(mask: Record<K, true>): RenamedObject<Omit<Shape, K>, Config, Names>;
  partial(): RenamedObject<{ [K in keyof Shape]: z.ZodOptional<Shape[K]> }, Config, Names>;
  extend<More extends z.core.$ZodShape>(shape: More): RenamedObject<Omit<Shape, keyof More> & More, Config, Names>;
}
