export type QueryKey = readonly unknown[];

/** A function of the client, such as `getPet`. */
export type ClientFunction = (client: never, request: never, init?: RequestInit) => Promise<unknown>;
export type ClientOf<Call extends ClientFunction> = Parameters<Call>[0];
export type RequestOf<Call extends ClientFunction> = Parameters<Call>[1];
export type ResultOf<Call extends ClientFunction> = Awaited<ReturnType<Call>>;

/** A query must not resolve to `undefined`, so an empty reply is `null`. */
export type DataOf<Result> = Result extends undefined ? null : Result;

/**
 * Why a call has failed: a reply that the operation declares, any other reply, or none at all, as when the network
 * is down. The first two are `ApiError`s. After a check of `declaredBy`, the `status` tells the type of the `body`.
 */
export type QueryError<Declared = never> =
  | (Error & { declaredBy: string; response: Response } & Declared)
  | (Error & { declaredBy: undefined; response: Response; status: number; body: unknown })
  | (Error & { declaredBy?: undefined; response?: undefined; status?: undefined; body?: undefined });

export interface QueryOptions<Data, Declared = never, Skip = never> {
  queryKey: QueryKey;
  queryFn: ((context?: { signal?: AbortSignal }) => Promise<Data>) | Skip;
  /** It is never set: hooks take the type of their `error` from it. */
  throwOnError?: (error: QueryError<Declared>) => boolean;
}

export interface MutationOptions<Variables, Data, Declared = never> {
  mutationKey: QueryKey;
  mutationFn: (request: Variables) => Promise<Data>;
  /** It is never set: hooks take the type of their `error` from it. */
  throwOnError?: (error: QueryError<Declared>) => boolean;
}

/** Any argument. If it is `skipToken`, it keeps that exact type. */
export type Argument = NonNullable<unknown> | symbol | undefined;

/** The type of `skipToken`, if the argument may be that. Each copy of TanStack Query has its own. */
export type SkipIn<Given> = Extract<Given, symbol>;

/** `NoInfer`, for compilers before TypeScript 5.4 too. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

export interface QueryFactory<Call extends ClientFunction, Declared = never> {
  <Given extends Argument = never>(
    client: ClientOf<Call>,
    request: RequestOf<Call> | SkipIn<Given>,
  ): QueryOptions<DataOf<ResultOf<Call>>, Declared, SkipIn<Settled<Given>>>;
  (
    client: ClientOf<Call>,
    ...request: undefined extends RequestOf<Call> ? [request?: RequestOf<Call>] : [request: RequestOf<Call>]
  ): QueryOptions<DataOf<ResultOf<Call>>, Declared>;
}

export type MutationFactory<Call extends ClientFunction, Declared = never> = (
  client: ClientOf<Call>,
  init?: RequestInit,
) => MutationOptions<RequestOf<Call>, ResultOf<Call>, Declared>;

/** Any of a request's parameters. */
export type PartOf<Whole> = { [Group in keyof Whole]?: Partial<Whole[Group]> };

export type KeyFactory<Call extends ClientFunction> = (request?: PartOf<NonNullable<RequestOf<Call>>>) => QueryKey;
