import type { Conversion } from '../shared/conversions.ts';
import type { Hidden } from './hidden.ts';
import type { Fields } from './styles.ts';

/** A request's body as a wire value, or nothing if it has none. It throws a `SyntaxError` for a malformed one. */
export type BodyReader = (bytes: Uint8Array, contentType: string) => unknown;

/** How one reply is sent. One without `write` has no body. */
export interface Reply {
  write?: ReplyWriter;
  /** Its media type, unless that is the writer's usual one. */
  type?: string;
  convert?: Conversion;
  /** Where its `writeOnly` properties are. */
  hidden?: Hidden;
}

export interface Writing {
  type: string | undefined;
  /** Converts the body, or an item of a stream, and drops what must not leave. */
  toWire: (value: unknown) => unknown;
  /** For an error in a stream, which comes too late for a 500. */
  report: (error: unknown) => void;
}

export type ReplyWriter = (value: unknown, writing: Writing) => [body: string | Blob | ReadableStream, type: string];

export type Requirement = Record<string, string[]>;

/** What the description says about one handler. Replies are listed by status: `200`, `4XX` or `default`. */
export interface Route {
  method: string;
  path: string;
  /** Its name in an interface such as `PetApi`, if that is another. */
  alias?: string;
  /** What tells it from other operations of its path, as for `/#Action=Start`. Without a value, any will do. */
  marks?: [place: 'query' | 'header', name: string, value?: string][];
  /** Alternatives, each with the schemes that are needed together, and their scopes. */
  security?: Requirement[];
  parameters?: { path?: Fields; query?: Fields; headers?: Fields; cookies?: Fields };
  /** Reads the whole query string as one value. */
  search?: (search: string) => unknown;
  /** By media type or range, in lower case. */
  bodies?: Record<string, BodyReader>;
  /** Where its body's `readOnly` properties are. */
  hidden?: Hidden;
  /** Tells which of a request's long integers the mapping keeps exact. */
  convert?: Conversion;
  /** A converted model in its request may have an heir in its place. */
  hasHeirs?: boolean;
  /** The media type that it answers with, if its operation has a handler for each of several. */
  produces?: string;
  successes?: Record<string, Reply>;
  errors?: Record<string, Reply>;
  /** Its handler returns `{ status, body }`. */
  returnsAll?: boolean;
}

/** By the names of their handlers. */
export type Routes = Record<string, Route>;
