/**
 * JSON in which a `bigint` keeps every digit. A file or a `Map` would be `{}`, and `NaN` or `Infinity` would be `null`,
 * so they and their like are refused.
 */
export function stringify(value: unknown): string {
  const mark = `${Math.random()}:`;
  const json = JSON.stringify(value, (key, item) => {
    if (typeof item === 'bigint') return mark + item;
    const kind = typeof item === 'number' && !Number.isFinite(item) ? `${item}` : item?.[Symbol.toStringTag];
    if (kind) throw new TypeError(`${kind} cannot be sent as text: "${key}"`);
    return item;
  });
  return json.replace(new RegExp(`"${mark}(.+?)"`, 'g'), '$1');
}

/** Parses valid JSON, and gives each integer of 16 digits or more as a boxed `bigint`. */
export function withLongIntegers(json: string): unknown {
  const mark = `bigint${Math.random()}:`;
  const quoted = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+/g, (token) =>
    /^-?\d{16,}$/.test(token) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(quoted, (_, item) =>
    typeof item === 'string' && item.startsWith(mark) ? Object(BigInt(item.slice(mark.length))) : item,
  );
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
