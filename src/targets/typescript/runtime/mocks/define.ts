import { isPlainObject } from '../shared/objects.ts';
import { type Maker, seedOf } from './seed.ts';
import { fill } from './templates.ts';

export interface MockOptions {
  /** Each seed gives other values, the same on every run. The default, 0, takes the description's examples. */
  seed?: number | string | undefined;
}

/** Some properties of an object, or the whole of any other value. */
export type Overrides<T> = T extends Iterable<unknown> | Date | URL | Blob ? T : Partial<T>;

export type Mock<T> = (overrides?: Overrides<T>, options?: MockOptions) => T;

/** A template gives the value on the wire. Where a mapping changes that, the model's validator converts it. */
export function defineMock<T>(
  name: string,
  template: () => unknown,
  validator?: { parse(value: unknown): unknown },
): Mock<T> {
  const maker: Maker = (seed) => fill(template(), seed);
  const mock: Mock<T> = (overrides, { seed } = {}) => {
    if (overrides !== undefined && !isPlainObject(overrides)) return overrides as T;
    const wire = maker({ ...seedOf(name, seed), wanted: overrides });
    const value = validator ? validator.parse(wire) : wire;
    if (!overrides || !Object.keys(overrides).length) return value as T;
    // An instance of a class of the user's stays one.
    const isInstance = typeof value === 'object' && value !== null && !isPlainObject(value) && !Array.isArray(value);
    return (isInstance ? Object.assign(value, overrides) : { ...(isPlainObject(value) && value), ...overrides }) as T;
  };
  return Object.assign(mock, { maker, model: name });
}
