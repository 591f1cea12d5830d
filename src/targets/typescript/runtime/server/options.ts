import type { AnyHandler } from './context.ts';
import type { Checkers } from './described.ts';
import type { HandlerProblem } from './problems.ts';

export interface HandlerOptions {
  /** What stands before each operation's path, such as `/api`. */
  basePath?: string;
  /** A checker for each security scheme. `'skip'` lets everyone in, as behind a gateway that has checked them. */
  authenticate?: Checkers | 'skip';
  /** In bytes. The default is 1 MiB. */
  maxBodySize?: number;
  /** Answers the operations that have no handler, in place of 501. */
  fallback?: AnyHandler;
  /** Is told of each error that the caller does not get to see. The default is `console.error`. */
  onError?: (error: unknown, request: Request) => unknown;
  /** May answer in place of a problem: in another format, or by handing a 404 on to another router. */
  onProblem?: (problem: HandlerProblem, request: Request) => Response | undefined | Promise<Response | undefined>;
}

export type FetchHandler = (request: Request) => Promise<Response>;
