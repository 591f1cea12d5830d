/** A secret, or a function that is asked for it at each call. */
export type Credential<T> = T | undefined | (() => T | undefined | Promise<T | undefined>);

export type Secret = string | { username: string; password: string };

/** Where a security scheme's secret goes. */
export interface Placement {
  in: 'query' | 'headers' | 'cookies';
  name: string;
  prefix?: string;
}
