/** Turns a value on the wire into its value in code, or back. A value of another type passes unchanged. */
export type Conversion = (value: unknown, toWire: boolean) => unknown;

/** A `Date` knows no leap second, and takes the one before it. */
export function dateOf(text: unknown): Date {
  return new Date(`${text}`.replace(/:60(?=[.z+-])/i, ':59'));
}

export function parseDate(text: string): Date {
  const date = dateOf(text);
  if (!/^\d{4}-\d\d/.test(text) || Number.isNaN(date.getTime())) throw new RangeError(`"${text}" is not a date`);
  return date;
}

export function dateFromText(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof Date ? value.toISOString() : value;
  return typeof value === 'string' ? parseDate(value) : value;
}

/** For a schema that allows no fraction of a second. */
export function dateFromWholeSeconds(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof Date ? value.toISOString().replace(/\.\d+/, '') : value;
  return typeof value === 'string' ? parseDate(value) : value;
}

/** A day is its midnight in UTC. */
export function dateFromDay(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof Date ? value.toISOString().slice(0, 10) : value;
  return typeof value === 'string' ? parseDate(value) : value;
}

export function dateFromSeconds(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof Date ? Math.floor(value.getTime() / 1000) : value;
  return typeof value === 'number' ? new Date(value * 1000) : value;
}

export function dateFromMilliseconds(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof Date ? value.getTime() : value;
  return typeof value === 'number' ? new Date(value) : value;
}

export function bigintFromNumber(value: unknown, toWire: boolean): unknown {
  return !toWire && (typeof value === 'number' || value instanceof BigInt) ? BigInt(value.valueOf()) : value;
}

export function bigintFromText(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'bigint' ? `${value}` : value;
  return typeof value === 'string' ? BigInt(value) : value;
}

export function urlFromText(value: unknown, toWire: boolean): unknown {
  if (toWire) return value instanceof URL ? value.href : value;
  return typeof value === 'string' ? new URL(value) : value;
}

export function textFromNumber(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'string' ? (/^-?\d+$/.test(value) ? BigInt(value) : Number(value)) : value;
  return typeof value === 'number' || value instanceof BigInt ? `${value}` : value;
}

export function textFromBoolean(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'string' ? value === 'true' : value;
  return typeof value === 'boolean' ? `${value}` : value;
}

export function numberFromText(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'number' ? `${value}` : value;
  if (typeof value !== 'string') return value;
  if (losesDigits(value)) throw new RangeError(`No number holds ${value} exactly`);
  return Number(value);
}

/** Whether this is an integer that a `number` would round. */
export function losesDigits(text: string): boolean {
  return /^\s*[-+]?\d+\s*$/.test(text) && !Number.isSafeInteger(Number(text));
}

/** For a value that may come as a number or as text. It is sent as a number. */
export function numberFromEither(value: unknown, toWire: boolean): unknown {
  return toWire ? value : numberFromText(value, false);
}

/** For a value that may come as a number or as text. It is sent as text only if a `number` would round it. */
export function bigintFromEither(value: unknown, toWire: boolean): unknown {
  if (!toWire) return bigintFromText(bigintFromNumber(value, false), false);
  if (typeof value !== 'bigint') return value;
  return losesDigits(`${value}`) ? `${value}` : Number(value);
}

/** For a value that may come as a number or as text. It is sent as text. */
export function textFromEither(value: unknown, toWire: boolean): unknown {
  return toWire ? value : textFromNumber(value, false);
}

export function booleanFromText(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'boolean' ? `${value}` : value;
  return typeof value === 'string' ? value === 'true' : value;
}

export function booleanFromNumber(value: unknown, toWire: boolean): unknown {
  if (toWire) return typeof value === 'boolean' ? Number(value) : value;
  return typeof value === 'number' ? value !== 0 : value;
}

export function setFromArray(inner: Conversion = (value) => value): Conversion {
  return (value, toWire) => {
    if (toWire) return value instanceof Set ? inner([...value], true) : value;
    return Array.isArray(value) ? new Set(inner(value, false) as unknown[]) : value;
  };
}

export function mapFromObject(inner: Conversion = (value) => value): Conversion {
  return (value, toWire) => {
    if (value instanceof Map) return toWire ? inner(Object.fromEntries(value), true) : value;
    return !toWire && typeof value === 'object' && value
      ? new Map(Object.entries(inner(value, false) as object))
      : value;
  };
}
