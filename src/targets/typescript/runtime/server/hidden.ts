import { plain } from '../client/styles.ts';
import { isObject } from '../shared/objects.ts';
import { type Guard, passes } from '../shared/unions.ts';

/** Where a value has properties that must not pass. A string is the name of a model's rule. */
export type Hidden = string | HiddenRule;

export interface HiddenRule {
  omit?: string[];
  properties?: Record<string, Hidden>;
  /** For the values of all other keys. */
  others?: Hidden;
  items?: Hidden;
  /** Further rules for the same value: those of its bases, its heirs and the members of its union. */
  also?: Hidden[];
  /** It does not hold for a value that fails `own` and passes one of `rivals`: that is another member of the union. */
  member?: { own: Guard; rivals: Guard[] };
}

export type HiddenRules = Record<string, HiddenRule>;

/** A copy without the hidden properties. All rules for a value are applied at once, so each is visited once. */
export function withoutHidden(given: unknown, hidden: (Hidden | undefined)[], models: HiddenRules): unknown {
  if (typeof given !== 'object' || !hidden.some(Boolean)) return given;
  // What `toJSON` gives is what would be sent.
  const value = plain(given);
  const rules = rulesFor(value, hidden, models);
  if (Array.isArray(value)) {
    const inner = rules.map((rule) => rule.items);
    return value.map((item) => withoutHidden(item, inner, models));
  }
  // A file, a `Map` and their like have no properties.
  if (!isObject(value) || Reflect.get(value, Symbol.toStringTag)) return value;
  const kept = Object.entries(value).filter(([key]) => !rules.some(({ omit }) => omit?.includes(key)));
  const inside = (key: string) =>
    rules.map(({ properties = {}, others }) =>
      Object.getOwnPropertyDescriptor(properties, key) ? properties[key] : others,
    );
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutHidden(item, inside(key), models)]));
}

export function rulesFor(value: unknown, hidden: (Hidden | undefined)[], models: HiddenRules): HiddenRule[] {
  const rules: HiddenRule[] = [];
  const fits = (guard: Guard) => passes(value, guard, false);
  const pending = new Set(hidden);
  pending.forEach((each) => {
    const rule = typeof each === 'string' ? models[each] : each;
    if (!rule || (rule.member && !fits(rule.member.own) && rule.member.rivals.some(fits))) return;
    rules.push(rule);
    for (const further of rule.also ?? []) pending.add(further);
  });
  return rules;
}
