// What users import from the module. It always carries these.
export { type InfiniteQueryOptions, infiniteQuery } from './infinite.ts';
export { keyOfApi, keyOfTag } from './keys.ts';
export type { MutationOptions, QueryError, QueryOptions } from './types.ts';
