/** Which operation is being called. */
export interface OperationInfo {
  /** The name of its function. */
  id: string;
  method: string;
  /** As the description has it: `/pets/{id}`. */
  path: string;
  tags: readonly string[];
}

/** A request that is ready to be sent, but for its credentials. */
export interface Call {
  operation: OperationInfo;
  url: string;
  init: RequestInit & { headers: Headers };
}

/** Stands between a call and `fetch`. It may call `next` once, again, or not at all. */
export type Middleware = (call: Call, next: (call: Call) => Promise<Response>) => Response | Promise<Response>;
