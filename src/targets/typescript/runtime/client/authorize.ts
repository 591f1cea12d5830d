import type { Call } from './middleware.ts';
import type { Parts } from './operation.ts';
import { addCookies, setHeaders, withQuery } from './send.ts';
import { expandAll } from './styles.ts';

/** A copy of the call that carries these secrets. A header that the caller has given for this call beats them. */
export function withSecrets(call: Call, secrets: Parts, request: Parts, init: RequestInit): Call {
  const headers = new Headers(call.init.headers);
  const given = new Headers(init.headers);
  if (!given.has('Cookie')) addCookies(headers, expandAll(secrets.cookies, {}, { style: 'cookie' }));
  setHeaders(given, request);
  for (const [name, value] of Object.entries(secrets.headers ?? {})) {
    if (!given.has(name)) headers.set(name, value as string);
  }
  return { ...call, url: withQuery(call.url, expandAll(secrets.query, {}).join('&')), init: { ...call.init, headers } };
}
