import { isPlainObject, isSame } from '../shared/objects.ts';
import { draw, inside, type Maker, type Seed } from './seed.ts';

/** Makes a value of a template, which is JSON with functions in the places that vary. */
export function fill(template: unknown, seed: Seed): unknown {
  if (typeof template === 'function') return ('maker' in template ? (template.maker as Maker) : template)(seed);
  if (Array.isArray(template)) return template.map((item, index) => fill(item, inside(seed, index)));
  if (!isPlainObject(template)) return template;
  const entries = Object.entries(template).map(([key, item]) => [key, fill(item, inside(seed, key))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The description's own value, unless a seed or a list asks for another. */
export function example(given: unknown, other: unknown): Maker {
  return (seed) => fill(seed.isFirst ? given : other, seed);
}

export function pick(...members: unknown[]): Maker {
  return (seed) => {
    const chosen = fill(members[seed.isFirst ? 0 : draw(seed, members.length, `of ${members.length}`)], seed);
    const { wanted } = seed;
    if (!wanted) return chosen;
    const values = members.map((member) => fill(member, seed));
    return values.reduce((best, value) => (likeness(value, wanted) > likeness(best, wanted) ? value : best), chosen);
  };
}

/** How well a value suits the overrides. Their keys may be spelled differently from those on the wire. */
export function likeness(value: unknown, wanted: object): number {
  const plain = (key: string) => key.replace(/[-_ ]/g, '').toLowerCase();
  const own = new Map(Object.entries(Object(value)).map(([key, item]) => [plain(key), item]));
  let score = 0;
  for (const [key, item] of Object.entries(wanted)) {
    if (own.has(plain(key))) score += own.get(plain(key)) === item ? 2 : 1;
  }
  return score;
}

/** Without a `count`, two items if they differ, and one inside another list. */
export function list(item: unknown, count?: number): Maker {
  return (seed) => {
    const values = fill(Array(count ?? (seed.isInList ? 1 : 2)).fill(item), { ...seed, isInList: true }) as unknown[];
    return count === undefined && isSame(values[0], values[1]) ? values.slice(0, 1) : values;
  };
}

/** Keeps a mock small: inside two of these, there is `last` in place of `template`. */
export function nested(template: unknown, last?: unknown): Maker {
  return (seed) => (seed.depth < 2 ? fill(template, { ...seed, depth: seed.depth + 1 }) : fill(last, seed));
}

/** The same for a part that leads back to its model, and is followed only once. */
export function recursive(template: unknown, last?: unknown): Maker {
  return (seed) => (seed.depth < 2 ? fill(template, { ...seed, depth: 2 }) : fill(last, seed));
}

/** For a required property that no value satisfies. */
export function absent(): undefined {
  return undefined;
}

export function impossible(): never {
  throw new TypeError('No value was found for this schema. The warning "mock-invalid" says where.');
}
