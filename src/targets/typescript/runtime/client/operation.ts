import type { Conversion } from '../shared/conversions.ts';
import type { Credentials } from './described.ts';
import type { Style } from './styles.ts';

/** The values of a request, by their place in it. */
export type Parts = { [Group in 'path' | 'query' | 'headers' | 'cookies']?: Record<string, unknown> } & {
  body?: unknown;
};

/** `parse` turns JSON text into a checked and converted value. */
export type Reader = (response: Response, parse: (json: string) => unknown) => unknown;

export type Writer = (value: never) => [body: string | Blob, contentType: string | undefined];

/** What the description says about one call. Replies are listed by status: `200`, `4XX` or `default`. */
export interface Operation {
  id: string;
  method: string;
  path: string;
  styles?: { [Group in keyof Parts]?: Record<string, Style> };
  /** Makes the whole query string from one value. */
  search?: (query: unknown) => string;
  security?: (credentials: Credentials) => Promise<Parts>;
  convert?: Conversion;
  body?: Writer;
  accept?: string;
  successes?: Record<string, Reader>;
  errors?: Record<string, Reader>;
  /** Every declared reply is a result, with its status. */
  returnsAll?: boolean;
}
