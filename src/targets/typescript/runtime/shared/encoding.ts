import * as z from 'zod';

/** The methods for encoding, which Zod Mini has only as functions. */
export interface Encoder {
  encode(value: never): unknown;
  safeEncode(value: never): { success: boolean };
}

export function withEncoder<T extends z.core.$ZodType>(schema: T): T & Encoder {
  return Object.assign(z.clone(schema), {
    encode: (value: never) => z.encode(schema, value),
    safeEncode: (value: never) => z.safeEncode(schema, value),
  });
}
