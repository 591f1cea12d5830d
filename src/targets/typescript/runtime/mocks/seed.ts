/** Decides one part of a mock. It follows from the names that lead there, so other parts do not disturb it. */
export interface Seed {
  hash: number;
  /** No `seed` is given, and this is no later item of a list: an example is taken, and the first of several choices. */
  isFirst: boolean;
  /** How many models that could have been left out lie above it. */
  depth: number;
  isInList?: boolean;
  /** The overrides of the whole mock, by which a union picks its member. */
  wanted?: object | undefined;
}

export type Maker<T = unknown> = (seed: Seed) => T;

export function hashOf(text: string, start: number): number {
  let hash = start ^ 0x5bd1e995;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca77);
    hash ^= hash >>> 13;
  }
  return hash >>> 0;
}

export function seedOf(name: string, seed: number | string = 0): Seed {
  return { hash: hashOf(`${name} ${seed}`, 0), isFirst: seed === 0, depth: 0 };
}

/** The seed of a property or an item. */
export function inside(seed: Seed, key: string | number): Seed {
  const isFirst = seed.isFirst && (typeof key === 'string' || key === 0);
  return { ...seed, hash: hashOf(`/${key}`, seed.hash), isFirst, wanted: undefined };
}

/** A whole number from 0 to `count - 1`. Each `purpose` gives another. */
export function draw(seed: Seed, count: number, purpose = ''): number {
  return hashOf(`#${purpose}`, seed.hash) % count;
}
