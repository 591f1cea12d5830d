/** JSON in which a `bigint` keeps every digit. A file would be `{}`, so it is refused. */
export function stringify(value: unknown): string {
  const mark = `bigint${Math.random()}:`;
  const json = JSON.stringify(value, (key, item) => {
    if (item instanceof Blob) throw new TypeError(`A file cannot be sent as text: "${key}"`);
    return typeof item === 'bigint' ? mark + item : item;
  });
  return json.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}

/** Turns the long integers that no conversion has taken into plain numbers. */
export function rounded(value: unknown): unknown {
  if (value instanceof BigInt) return Number(value);
  if (Array.isArray(value)) return value.map(rounded);
  if (value instanceof Set) return new Set([...value].map(rounded));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, rounded(item)]));
  if (typeof value !== 'object' || !value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rounded(item)]));
}
