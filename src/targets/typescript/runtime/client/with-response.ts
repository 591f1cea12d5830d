import { ApiError } from './api-error.ts';
import type { Client } from './client.ts';
import { readHeader } from './headers.ts';
import { infoOf, type Operation } from './operation.ts';
import { anything, nothing } from './readers.ts';
import { isSuccessful, receive, replyKey } from './receive.ts';
import { byContentType } from './undescribed.ts';

/** A `RequestInit`. Its type argument tells `withResponse` which replies the operation has. */
export interface CallInit<Reply> extends RequestInit {
  /** Only for the compiler: it is never set. */
  readonly '~reply'?: Reply;
}

/**
 * Calls an operation, and gives its whole reply: `await withResponse(getPet, client, { path: { id } })`.
 * It resolves for each reply that the operation declares, also for an error, and rejects for any other.
 */
export function withResponse<Given, Reply>(
  operation: (client: Client, request: Given, init?: CallInit<Reply>) => Promise<unknown>,
  client: Client,
  ...[request, init]: undefined extends Given
    ? [request?: NoInferred<Given>, init?: RequestInit]
    : [request: NoInferred<Given>, init?: RequestInit]
): Promise<Reply & { response: Response }> {
  return operation({ ...client, receive: receiveWhole }, request as Given, init) as Promise<never>;
}

/** `NoInfer`, for compilers before TypeScript 5.4 too. */
export type NoInferred<T> = [T][T extends unknown ? 0 : never];

export async function receiveWhole(client: Client, response: Response, described: Operation): Promise<unknown> {
  const { successes = {}, errors = {} } = described;
  // Where no 2xx is declared, one that arrives is the end of a redirect.
  const returnsAll = !response.ok || Object.keys(successes).some((status) => /^(?:2|default)/.test(status));
  const operation = { ...described, returnsAll };
  const key = replyKey(response, operation);
  const ok = isSuccessful(response, key, operation);
  const reader = successes[key] ?? errors[key];

  // A body that nothing describes is left for the caller to read.
  let body: unknown;
  if (reader !== nothing) {
    const isDescribed = reader !== undefined && reader !== anything && reader !== byContentType;
    const result = await receive(client, isDescribed ? response : response.clone(), operation);
    body = returnsAll ? (result as { body: unknown }).body : result;
    if (!ok && isDescribed && body === undefined) throw new ApiError(response, body);
  }

  const headers = Object.entries(operation.headers?.[key] ?? {}).flatMap(([name, header]) => {
    try {
      const value = readHeader(response.headers, name, typeof header === 'string' ? { type: header } : header);
      return value === undefined ? [] : [[name, value]];
    } catch (error) {
      const cause = Object.assign(new TypeError(`The header ${name} is not what the description says`), {
        cause: error,
      });
      if (!client.onInvalid) throw new ApiError(response, body, { cause });
      client.onInvalid(cause, infoOf(operation));
      return [];
    }
  });
  return { ok, status: response.status, body, headers: Object.fromEntries(headers), response };
}
