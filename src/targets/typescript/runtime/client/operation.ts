import type { Conversion } from '../shared/conversions.ts';
import type { Credentials } from './described.ts';
import type { Header, Scalar } from './headers.ts';
import type { Call, OperationInfo } from './middleware.ts';
import type { Style } from './styles.ts';

/** The values of a request, by their place in it. */
export type Parts = { [Group in 'path' | 'query' | 'headers' | 'cookies']?: Record<string, unknown> } & {
  body?: unknown;
};

/** `parse` turns JSON text into a checked and converted value. */
export type Reader = (response: Response, parse: (json: string) => unknown) => unknown;

/** `amend` has the last word on the request's headers. */
export type Writer = (
  value: never,
) => [body: string | Blob, contentType: string | undefined, amend?: (headers: Headers) => void];

/** Adds credentials to a call. `request` and `init` are what the caller has given. */
export type Security = (call: Call, credentials: Credentials, request: Parts, init: RequestInit) => Promise<Call>;

/** What the description says about one call. Replies are listed by status: `200`, `4XX` or `default`. */
export interface Operation {
  id: string;
  method: string;
  path: string;
  tags?: string[];
  /** Where it goes, if it has servers of its own. */
  server?: (baseUrl: string) => string;
  styles?: { [Group in keyof Parts]?: Record<string, Style> };
  /** Makes the whole query string from one value. */
  search?: (query: unknown) => string;
  security?: Security;
  convert?: Conversion;
  body?: Writer;
  accept?: string;
  successes?: Record<string, Reader>;
  errors?: Record<string, Reader>;
  /** Of each reply, by their names in lower case. */
  headers?: Record<string, Record<string, Scalar | Header>>;
  /** Every declared reply is a result, with its status. */
  returnsAll?: boolean;
}

export function infoOf({ id, method, path, tags = [] }: Operation): OperationInfo {
  return { id, method, path, tags };
}
