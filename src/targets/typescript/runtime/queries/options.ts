import { isPlainObject } from '../shared/objects.ts';
import { operationKey } from './keys.ts';
import type { ClientFunction, KeyFactory, MutationFactory, QueryFactory, QueryOptions } from './types.ts';

export function queryFactory<Call extends ClientFunction, Declared>(
  call: Call,
  keyOf: KeyFactory<Call>,
): QueryFactory<Call, Declared> {
  const optionsOf = (client: never, given: unknown = {}): QueryOptions<unknown, Declared, symbol> => {
    // Under the key of a request, a skipped query would show that request's data.
    if (typeof given === 'symbol') return { queryKey: [...keyOf(), 'skipped'], queryFn: given };
    const request = copyOf(given) as never;
    return {
      queryKey: keyOf(request),
      queryFn: async (context) => (await call(client, request, { signal: context?.signal ?? null })) ?? null,
    };
  };
  return optionsOf as unknown as QueryFactory<Call, Declared>;
}

/** A query may run again later. It must then send what its key says, even if reactive state has changed. */
export function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Set && value.constructor === Set) return new Set(Array.from(value, copyOf));
  if (value instanceof Map && value.constructor === Map) return new Map(copyOf([...value]) as []);
  if (value instanceof Date && value.constructor === Date) return new Date(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copyOf(item)]));
}

export function mutationFactory<Call extends ClientFunction, Declared>(
  call: Call,
  id: string,
  tags: string[],
): MutationFactory<Call, Declared> {
  return (client, init) => ({
    mutationKey: operationKey(id, tags),
    mutationFn: (request) => call(client as never, request as never, init) as Promise<never>,
  });
}
