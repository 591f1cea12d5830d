import type { Checker, SecretPlace } from './checker.ts';

// Stand-ins: in the output, each of these has the value that the description gives.

export const defaultBasePath: string = '';

/** By security scheme. One that has no secret in a request, such as `mutualTLS`, is not listed. */
export const secretPlaces: Map<string, SecretPlace> = new Map();

/** By security scheme. A scheme without a checker lets nobody in. */
export interface Checkers {
  [scheme: string]: Checker<never> | undefined;
}
