export function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isPlainObject(value: unknown): value is object {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** Keeps what either of two results has changed about their input. */
export function merge(input: unknown, a: unknown, b: unknown): unknown {
  if (a === input || b === input) return a === input ? b : a;
  if (Array.isArray(input)) {
    if (!Array.isArray(a) || !Array.isArray(b)) return Array.isArray(a) ? b : a;
    return a.map((item, index) => merge(input[index], item, b[index]));
  }
  if (!isObject(input) || !isPlainObject(a) || !isPlainObject(b)) return isObject(input) && isPlainObject(a) ? b : a;
  const before = new Map(Object.entries(input));
  const left = new Map(Object.entries(a));
  const right = new Map(Object.entries(b));
  const merged = new Map([...left, ...right]);
  for (const key of merged.keys()) {
    if (left.has(key) && right.has(key)) merged.set(key, merge(before.get(key), left.get(key), right.get(key)));
    // One of them has renamed it.
    else if (before.has(key) && key !== '__proto__') merged.delete(key);
  }
  return Object.fromEntries(merged);
}
