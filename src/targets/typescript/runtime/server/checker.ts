export interface ServedOperation {
  /** The name of its handler. */
  id: string;
  method: string;
  /** As the description has it: `/pets/{id}`. */
  path: string;
}

export interface CheckerContext {
  request: Request;
  operation: ServedOperation;
  /** Those that the operation asks of this scheme. */
  scopes: readonly string[];
  /** For a caller who is known but may not do this: the answer is 403, and not 401. */
  forbid: () => never;
}

/** Lets a caller in by returning `true`, or any other truthy value, such as the user. */
export type Checker<Secret> = (secret: Secret, context: CheckerContext) => unknown;

/** Where a security scheme's secret is. */
export interface SecretPlace {
  in: 'authorization' | 'header' | 'query' | 'cookie';
  /** Of the parameter, or the word that starts the `Authorization` header. */
  name: string;
}
