/** A reply that is no success, or whose body is not what the description says. */
export class ApiError extends Error {
  readonly status: number;
  /** Parsed if it is JSON, else its text. */
  readonly body: unknown;
  readonly response: Response;
  /** The operation, if it declares this reply. See `isApiError`. */
  readonly declaredBy: string | undefined;

  constructor(response: Response, body: unknown, details: { declaredBy?: string; cause?: unknown } = {}) {
    const status = `${response.status} ${response.statusText}`.trim();
    const message = `The server answered ${status}${details.cause ? ', with an unexpected body' : ''}`;
    // `Error` takes the cause from its second argument, which ES2021's types lack.
    super(...([message, details] as unknown as [string]));
    this.name = 'ApiError';
    this.status = response.status;
    this.body = body;
    this.response = response;
    this.declaredBy = details.declaredBy;
  }
}
