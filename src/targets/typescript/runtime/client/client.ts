import { type Credentials, defaultBaseUrl } from './described.ts';
import type { Middleware, OperationInfo } from './middleware.ts';
import type { Operation } from './operation.ts';

export interface Validators {
  [operation: string]: () => {
    request?: { encode(value: never): unknown };
    responses: { [status: string]: { parse(value: unknown): unknown } };
  };
}

export interface ClientOptions {
  /** What each operation's path is appended to. */
  baseUrl?: string;
  /** Sent with every call. */
  headers?: RequestInit['headers'];
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  credentials?: Credentials;
  /** The first is the outermost. Credentials are added after the last, afresh each time that it calls `next`. */
  middleware?: readonly Middleware[];
  /** Writes the query string, without its `?`, in place of the description's styles. */
  querySerializer?: (query: Record<string, unknown>, operation: OperationInfo) => string;
  /** Pass `operationSchemas` of the `schemas` module to check each request before it is sent. */
  validateRequests?: Validators;
  /** Pass `operationSchemas` of the `schemas` module to check each successful reply. */
  validateResponses?: Validators;
  /** Is told of a request or a reply that fails its check, and the call goes on. */
  onInvalid?: (error: Error, operation: OperationInfo) => void;
}

export interface Client extends ClientOptions {
  baseUrl: string;
  /** How `withResponse` takes over the reading of a reply. */
  receive?: (client: Client, response: Response, operation: Operation) => Promise<unknown>;
}

export function createClient(options: ClientOptions = {}): Client {
  return { ...options, baseUrl: (options.baseUrl ?? defaultBaseUrl).replace(/\/+$/, '') };
}
