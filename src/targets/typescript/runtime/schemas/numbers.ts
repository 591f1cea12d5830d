import * as z from 'zod';

/** Unlike `z.int()`, also takes integers beyond 2^53, such as 64-bit ids. */
export function integer(): z.ZodNumber {
  return z.number().check(({ value: input, issues }) => {
    if (!Number.isInteger(input)) issues.push({ code: 'invalid_type', expected: 'int', input });
  });
}

/** Exact in decimal, where 19.99 is a multiple of 0.01. */
export function multipleOf(divisor: number): z.core.CheckFn<number> {
  const decimal = (value: number): [digits: string, exponent: number] => {
    const [mantissa = '', exponent] = value.toExponential().split('e');
    return [mantissa.replace('.', ''), Number(exponent) - (mantissa.split('.')[1] ?? '').length];
  };
  return ({ value: input, issues }) => {
    const [[a, aExponent], [b, bExponent]] = [decimal(input), decimal(divisor)];
    const zeros = (count: number) => '0'.repeat(Math.max(count, 0));
    const remainder = BigInt(a + zeros(aExponent - bExponent)) % BigInt(b + zeros(bExponent - aExponent));
    if (remainder) issues.push({ code: 'not_multiple_of', divisor, input, continue: true });
  };
}
