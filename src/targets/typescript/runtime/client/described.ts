import type { Credential } from './credential.ts';

// Stand-ins: in the output, each of these has the value that the description gives.

export const defaultBaseUrl: string = '';

/** Those that the description names for all operations. */
export const servers: string[] = [];

/** By security scheme. Each is sent only to the operations that declare it. */
export interface Credentials {
  [scheme: string]: Credential<string | { username: string; password: string }>;
}
