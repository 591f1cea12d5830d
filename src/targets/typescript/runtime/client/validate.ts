import type { Client } from './client.ts';
import { infoOf, type Operation } from './operation.ts';

/** Runs a check. Its error goes to `onInvalid` if the client has one, and else to the caller. */
export function validate(client: Client, operation: Operation, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (!client.onInvalid) throw error;
    client.onInvalid(error as Error, infoOf(operation));
  }
}
