import { type Credentials, defaultBaseUrl } from './described.ts';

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
  /** Pass `operationSchemas` of the `schemas` module to check each request before it is sent. */
  validateRequests?: Validators;
  /** Pass `operationSchemas` of the `schemas` module to check each successful reply. */
  validateResponses?: Validators;
}

export interface Client extends ClientOptions {
  baseUrl: string;
}

export function createClient(options: ClientOptions = {}): Client {
  return { ...options, baseUrl: (options.baseUrl ?? defaultBaseUrl).replace(/\/+$/, '') };
}
