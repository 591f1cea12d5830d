// What users import from the module. It always carries these.
export { ApiError } from './api-error.ts';
export { type Client, type ClientOptions, createClient } from './client.ts';
export type { Credentials } from './described.ts';
