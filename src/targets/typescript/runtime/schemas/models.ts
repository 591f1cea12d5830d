import type * as z from 'zod';

/** The validator of an object model: a `ZodObject` whose shape follows the model's properties. */
export type ObjectOf<T> = z.ZodObject<
  {
    -readonly [K in keyof T as string extends K ? never : K]-?: Partial<Pick<T, K>> extends Pick<T, K>
      ? z.ZodOptional<z.ZodType<Exclude<T[K], undefined>, Exclude<T[K], undefined>>>
      : z.ZodType<T[K], T[K]>;
  },
  string extends keyof T ? { out: Pick<T, string & keyof T>; in: Pick<T, string & keyof T> } : z.core.$strip
>;

export type EnumOf<T extends string> = z.ZodEnum<{ [K in T]: K }>;

/** Builds a validator in one call, which a bundler can drop, and gives it the type of its model. */
export function define<T>(build: () => unknown): T {
  return build() as T;
}
