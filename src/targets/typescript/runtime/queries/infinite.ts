import { isPresent } from '../shared/objects.ts';
import { copyOf } from './options.ts';
import type {
  Argument,
  ClientFunction,
  ClientOf,
  DataOf,
  QueryError,
  QueryFactory,
  QueryKey,
  QueryOptions,
  RequestOf,
  ResultOf,
  Settled,
  SkipIn,
} from './types.ts';

/** The way to a value in a request, of at most four steps: `['query', 'cursor']`. */
export type PathIn<Value, Steps extends unknown[] = []> = Steps['length'] extends 4
  ? never
  : Value extends readonly unknown[] | Date | Blob
    ? never
    : Value extends object
      ? {
          [Name in keyof Value]-?: readonly [Name] | readonly [Name, ...PathIn<Value[Name], [...Steps, Name]>];
        }[keyof Value]
      : never;

export type ValueAt<Value, Path> = Path extends readonly [infer Name, ...infer Rest]
  ? Value extends object
    ? ValueAt<Value[Name & keyof Value], Rest>
    : never
  : Value;

/** A page's parameter. The first page may have none, unless the caller gives one. */
export type PageParam<Value, First> = NonNullable<Value> | Extract<First, null | undefined>;

export type PageGetter<Page, Param> = (
  page: Page,
  pages: Page[],
  param: Param,
  params: Param[],
) => Param | null | undefined;

export interface InfiniteQueryOptions<Page, Param, Declared = never, Skip = never> {
  queryKey: QueryKey;
  queryFn: ((context: { pageParam: Param; signal?: AbortSignal }) => Promise<Page>) | Skip;
  initialPageParam: Param;
  getNextPageParam: PageGetter<Page, Param>;
  getPreviousPageParam?: PageGetter<Page, Param>;
  /** It is never set: hooks take the type of their `error` from it. */
  throwOnError?: (error: QueryError<Declared>) => boolean;
}

export interface Paging<Page, Path, Value, First> {
  /** Where a request says which page it wants: `['query', 'cursor']`. */
  pageParam: Path;
  /** Without it, the first page is that of the request as it is given. */
  initialPageParam?: First;
  getNextPageParam: PageGetter<Page, PageParam<Value, Settled<First>>>;
  getPreviousPageParam?: PageGetter<Page, PageParam<Value, Settled<First>>>;
}

/**
 * Makes an infinite query of any query:
 * `infiniteQuery(listPetsQuery, client, {}, { pageParam: ['query', 'cursor'], getNextPageParam: (page) => page.next })`.
 */
export function infiniteQuery<
  Call extends ClientFunction,
  Declared,
  const Path extends PathIn<RequestOf<Call>>,
  First extends ValueAt<RequestOf<Call>, Path> | null | undefined = undefined,
  Given extends Argument = never,
>(
  query: QueryFactory<Call, Declared>,
  client: ClientOf<Call>,
  request: RequestOf<Call> | SkipIn<Given>,
  paging: Paging<DataOf<ResultOf<Call>>, Path, ValueAt<RequestOf<Call>, Path>, First>,
): Settled<
  InfiniteQueryOptions<
    DataOf<ResultOf<Call>>,
    PageParam<ValueAt<RequestOf<Call>, Path>, First>,
    Declared,
    SkipIn<Given>
  >
> {
  const { pageParam, initialPageParam, ...getters } = paging;
  const path = pageParam as readonly string[];
  const given = copyOf(request);
  const isSkipped = typeof given === 'symbol';
  const page = (param: unknown) =>
    query(
      client,
      (isPresent(param) && !isSkipped ? withValue(given, path, param) : given) as never,
    ) as QueryOptions<unknown>;
  const first = initialPageParam ?? path.reduce((value, name) => Object(value)[name], given) ?? initialPageParam;
  return {
    ...getters,
    // The pages are other data than those of the plain query, whose key still matches them as a filter.
    queryKey: [...page(first).queryKey, { infinite: path }],
    queryFn: isSkipped
      ? given
      : (context: { pageParam: unknown; signal?: AbortSignal }) => page(context.pageParam).queryFn(context),
    initialPageParam: first,
  } as never;
}

export function withValue(whole: unknown, [name, ...rest]: readonly string[], value: unknown): unknown {
  return name === undefined ? value : { ...Object(whole), [name]: withValue(Object(whole)[name], rest, value) };
}
