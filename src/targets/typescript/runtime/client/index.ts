// What users import from the module. It always carries these.
export { ApiError } from './api-error.ts';
export { type Client, type ClientOptions, createClient } from './client.ts';
export type { Credentials } from './described.ts';
export type { Middleware } from './middleware.ts';
export { type CallInit, withResponse } from './with-response.ts';
