import * as z from 'zod';
import { asserting, shortcut } from './internals.ts';
import { withKeywords } from './parsing.ts';

/** Unlike `z.int()`, also takes integers beyond 2^53, such as 64-bit ids. */
export function integer(): z.ZodNumber {
  const isInteger = asserting<number>(Number.isInteger, (input) => ({ code: 'invalid_type', expected: 'int', input }));
  return withKeywords(shortcut(z.number().check(isInteger), Number.isInteger), { type: 'integer' });
}

/** Exact in decimal, where 19.99 is a multiple of 0.01. */
export function multipleOf(schema: z.ZodNumber, ...divisors: number[]): z.ZodNumber {
  const checked = schema.check(({ value: input, issues }) => {
    for (const divisor of divisors) {
      if (!isMultiple(input, divisor)) issues.push({ code: 'not_multiple_of', divisor, input, continue: true });
    }
  });
  const [first, ...others] = divisors.map((divisor) => ({ multipleOf: divisor }));
  return withKeywords(checked, others.length ? { ...first, allOf: others } : { ...first });
}

export function isMultiple(value: number, divisor: number): boolean {
  const decimal = (number: number): [digits: string, exponent: number] => {
    const [mantissa = '', exponent] = number.toExponential().split('e');
    return [mantissa.replace('.', ''), Number(exponent) - (mantissa.split('.')[1] ?? '').length];
  };
  const [[a, aExponent], [b, bExponent]] = [decimal(value), decimal(divisor)];
  const zeros = (count: number) => '0'.repeat(Math.max(count, 0));
  return !(BigInt(a + zeros(aExponent - bExponent)) % BigInt(b + zeros(bExponent - aExponent)));
}
