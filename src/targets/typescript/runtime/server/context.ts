import type { ServedOperation } from './checker.ts';
import type { Checkers } from './described.ts';

/** The arguments of `fail` for each declared error. */
export type FailureOf<Errors> = Errors extends { status: infer Status; body: infer Body }
  ? undefined extends Body
    ? [status: Status, body?: Body]
    : [status: Status, body: Body]
  : never;

/** A handler's second argument. */
export interface HandlerContext<Errors = never> {
  /** As it arrived. If the operation describes a body, that has been read. */
  request: Request;
  operation: ServedOperation;
  /** By security scheme, what the checkers that let the caller in have returned. */
  principals: { [Scheme in keyof Checkers]?: unknown };
  /** Set it to choose among the successes. */
  status?: number;
  /** Those of the reply. */
  headers: Headers;
  /** Ends the handler with one of the operation's declared errors. */
  fail: (...failure: FailureOf<Errors>) => never;
}

/** A `Response` is sent as it is. */
export type Handler<Given, Result, Errors = never> = (
  request: Given,
  context: HandlerContext<Errors>,
) => Result | Response | PromiseLike<Result | Response>;

/** The handler of an operation that is not known to the compiler. */
export type AnyHandler = Handler<unknown, unknown, { status: number; body: unknown }>;

/** What `fail` throws. */
export class Failure extends Error {
  readonly status: number;
  readonly body: unknown;

  constructor(status: number, body: unknown) {
    super(`The handler failed with the status ${status}`);
    this.status = status;
    this.body = body;
  }
}

export function fail(status: number, body?: unknown): never {
  throw new Failure(status, body);
}

/** A function of the user's object, which may be an instance of a class. What all objects inherit does not count. */
export function methodOf<Method>(holder: object, name: string): Method | undefined {
  const method: unknown = Reflect.get(holder, name);
  const isInherited =
    name === 'constructor' ? !Object.keys(holder).includes(name) : method === Reflect.get(Object.prototype, name);
  return typeof method === 'function' && !isInherited ? (method.bind(holder) as Method) : undefined;
}
