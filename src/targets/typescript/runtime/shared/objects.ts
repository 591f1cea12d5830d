export function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is object {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** Whether two values are the same data, so that leaving one out loses nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a instanceof BigInt && b instanceof BigInt) return a.valueOf() === b.valueOf();
  if (!(Array.isArray(a) && Array.isArray(b)) && !(isPlainObject(a) && isPlainObject(b))) return a === b;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, item]) => isSame(item, Object(b)[key]));
}

/** Keeps what either of two results has changed about their input. `sources` has what earlier merges were made of. */
export function merge(input: unknown, a: unknown, b: unknown, sources?: Map<unknown, Set<unknown>>): unknown {
  if (a === input || sources?.get(b)?.has(a)) return b;
  if (b === input || b === a || sources?.get(a)?.has(b)) return a;
  const merged = mergeParts(input, a, b, sources);
  if (merged !== a && merged !== b) {
    sources?.set(merged, new Set([a, b, ...(sources.get(a) ?? []), ...(sources.get(b) ?? [])]));
  }
  return merged;
}

export function mergeParts(input: unknown, a: unknown, b: unknown, sources?: Map<unknown, Set<unknown>>): unknown {
  if (Array.isArray(input)) {
    if (!Array.isArray(a) || !Array.isArray(b)) return Array.isArray(a) ? b : a;
    return a.map((item, index) => merge(input[index], item, b[index], sources));
  }
  if (!isObject(input) || !isPlainObject(a) || !isPlainObject(b)) return isObject(input) && isPlainObject(a) ? b : a;
  const before = new Map(Object.entries(input));
  const left = new Map(Object.entries(a));
  const right = new Map(Object.entries(b));
  const merged = new Map([...left, ...right]);
  for (const key of merged.keys()) {
    if (left.has(key) && right.has(key))
      merged.set(key, merge(before.get(key), left.get(key), right.get(key), sources));
    // One of them has renamed it.
    else if (before.has(key) && key !== '__proto__') merged.delete(key);
  }
  return Object.fromEntries(merged);
}
