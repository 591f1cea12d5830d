/** A secret, or a function that is asked for it each time that a request is sent. */
export type Credential<T> = T | undefined | (() => T | undefined | Promise<T | undefined>);

export type Secret = string | { username: string; password: string };
