/** Why a request is refused, as RFC 9457 has it. */
export interface HandlerProblem {
  type: string;
  title: string;
  status: number;
  detail?: string;
  /** Each pointer starts with the part of the request: `/query/limit` or `/body/tags/0`. */
  errors?: { pointer: string; detail: string }[];
}

export const problemTitles = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  500: 'Internal Server Error',
  501: 'Not Implemented',
};

/** Ends a request with a problem. */
export class Refusal extends Error {
  readonly problem: HandlerProblem;
  readonly headers: Record<string, string>;

  constructor(status: keyof typeof problemTitles, detail?: string, headers: Record<string, string> = {}) {
    super(detail);
    this.problem = { type: 'about:blank', title: problemTitles[status], status, ...(detail ? { detail } : {}) };
    this.headers = headers;
  }
}

export interface Flaw {
  path: readonly PropertyKey[];
  message: string;
}

export const maxFlaws = 20;

export function badRequest(flaws: readonly Flaw[]): Refusal {
  const refusal = new Refusal(400, 'The request is not what the description says.');
  const step = (key: PropertyKey) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
  const errors = flaws
    .slice(0, maxFlaws)
    .map(({ path, message }) => ({ pointer: path.map(step).join(''), detail: message }));
  // Two parts of a schema may find the same flaw, as a codec and the type on the wire do.
  refusal.problem.errors = Array.from(new Map(errors.map((each) => [JSON.stringify(each), each])).values());
  return refusal;
}

/** Reads one part of a request. Text that cannot be read is the caller's fault, at this place. */
export function readAt<T>(path: string[], read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof URIError) throw badRequest([{ path, message: 'Invalid percent-encoding' }]);
    throw error instanceof SyntaxError ? badRequest([{ path, message: error.message }]) : error;
  }
}

export function problemResponse({ problem, headers }: Refusal): Response {
  return new Response(JSON.stringify(problem), {
    status: problem.status,
    headers: { 'Content-Type': 'application/problem+json', ...headers },
  });
}
