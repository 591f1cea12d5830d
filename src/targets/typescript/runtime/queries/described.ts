// Stand-ins: in the output, each of these has the value that the description gives.

/** What every key starts with, so that two APIs can share a cache. */
export const apiName: string = 'openapi';

/** An operation's tags. They are an object, so that a filter finds each of them in any position. */
export interface QueryTags {
  [tag: string]: true;
}

/** The headers and cookies that hold credentials, in lower case. No key has them. */
export const secrets: Record<string, string[]> = { headers: ['authorization'] };
