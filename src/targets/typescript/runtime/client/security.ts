import type { Credential, Secret } from './credential.ts';
import { plainCookie } from './escapes.ts';
import type { Call } from './middleware.ts';
import type { Parts, Security } from './operation.ts';
import { addCookies, setHeaders, withQuery } from './send.ts';
import { expand } from './styles.ts';

/** A security scheme's name, and what puts its secret into a call. `request` and `init` are the caller's. */
export type Scheme = [name: string, place: (secret: Secret, call: Call, request: Parts, init: RequestInit) => void];

/** Uses the first of these lists of schemes for which the client has every credential. */
export function oneOfSchemes(...alternatives: Scheme[][]): Security {
  return async (call, credentials, request, init) => {
    const given = new Map<string, Credential<Secret>>(Object.entries(credentials));
    candidates: for (const schemes of alternatives) {
      if (!schemes.every(([name]) => given.get(name))) continue;
      // Middleware may send its call again, and must not find the secrets in it.
      const copy = { ...call, init: { ...call.init, headers: new Headers(call.init.headers) } };
      for (const [name, place] of schemes) {
        const credential = given.get(name);
        const secret = await (typeof credential === 'function' ? credential() : credential);
        if (!secret) continue candidates;
        place(secret, copy, request, init);
      }
      return copy;
    }
    return call;
  };
}

/** A header that the caller has given for this one call beats the secret. */
export function inHeader(scheme: string, name: string, prefix = ''): Scheme {
  return [
    scheme,
    (secret, call, request, init) => {
      const given = new Headers(init.headers);
      setHeaders(given, request);
      if (!given.has(name)) call.init.headers.set(name, prefix + secret);
    },
  ];
}

export function bearerToken(scheme: string): Scheme {
  return inHeader(scheme, 'Authorization', 'Bearer ');
}

export function basicLogin(scheme: string): Scheme {
  const [, place] = inHeader(scheme, 'Authorization', 'Basic ');
  return [
    scheme,
    (secret, ...rest) =>
      place(typeof secret === 'string' ? secret : base64(`${secret.username}:${secret.password}`), ...rest),
  ];
}

export function inQuery(scheme: string, name: string): Scheme {
  return [
    scheme,
    (secret, call) => {
      call.url = withQuery(call.url, expand(name, secret, {}).join('&'));
    },
  ];
}

export function inCookie(scheme: string, name: string): Scheme {
  return [
    scheme,
    (secret, call, _, init) => {
      if (new Headers(init.headers).has('Cookie')) return;
      addCookies(call.init.headers, expand(name, secret, { encode: plainCookie }));
    },
  ];
}

/** Of the text's UTF-8, since `btoa` takes only bytes. */
export function base64(text: string): string {
  return btoa(encodeURIComponent(text).replace(/%(..)/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`))));
}
