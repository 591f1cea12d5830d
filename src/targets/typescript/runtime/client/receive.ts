import { ApiError } from './api-error.ts';
import type { Client } from './client.ts';
import type { Operation } from './operation.ts';
import { anything } from './readers.ts';
import { validate } from './validate.ts';

export async function receive(client: Client, response: Response, operation: Operation): Promise<unknown> {
  const { id, successes = {}, errors = {}, returnsAll } = operation;
  const key = replyKey(response, operation);
  const isSuccess = isSuccessful(response, key, operation);
  const reader = successes[key] ?? errors[key];
  // A `default` that stands for the success does not describe a failure, unless every reply is a result.
  const isDeclared = reader !== undefined && (returnsAll || !(key in successes));
  if (!isSuccess && !isDeclared) throw new ApiError(response, await anything(response));

  const validator = client.validateResponses?.[id]?.().responses[key];
  const body = await (reader ?? anything)(response, (json) => {
    const value: unknown = json.trim() ? JSON.parse(json) : undefined;
    validate(client, operation, () => validator?.parse(value));
    return value;
  });
  if (returnsAll) return { status: response.status, body };
  if (isSuccess) return body;
  const lacksItsBody = body === undefined && reader !== anything;
  throw new ApiError(response, body, lacksItsBody ? {} : { declaredBy: id });
}

/** Which of the operation's replies this is: `404`, else `4XX`, else `default`. Empty if it is none of them. */
export function replyKey({ status, ok }: Response, { successes = {}, errors = {}, returnsAll }: Operation): string {
  const candidates = [`${status}`, `${status}`.replace(/..$/, 'XX'), 'default'];
  const declared = candidates.find((key) => key in successes || key in errors) ?? '';
  if (!ok || returnsAll || declared in successes) return declared;
  // Servers often answer with another 2xx than they declare.
  return Object.keys(successes)[0] ?? '';
}

export function isSuccessful({ ok }: Response, key: string, { successes = {}, returnsAll }: Operation): boolean {
  if (ok) return !returnsAll || key in successes;
  return key in successes && key !== 'default';
}
