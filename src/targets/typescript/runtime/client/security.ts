import { withSecrets } from './authorize.ts';
import type { Credential, Secret } from './credential.ts';
import { schemes } from './described.ts';
import type { Parts, Security } from './operation.ts';

/** Uses the first of these lists of schemes for which the client has every credential. */
export function oneOfSchemes(...alternatives: string[][]): Security {
  return async (call, credentials, request, init) => {
    const given = new Map<string, Credential<Secret>>(Object.entries(credentials));
    const candidates = alternatives.filter((names) => names.every((name) => given.get(name)));
    for (const names of candidates) {
      const parts = await placeSecrets(names, given);
      if (parts) return withSecrets(call, parts, request, init);
    }
    return call;
  };
}

/** Gives nothing if one of the schemes turns out to have no secret. */
export async function placeSecrets(
  names: string[],
  given: Map<string, Credential<Secret>>,
): Promise<Parts | undefined> {
  const parts: Parts = {};
  for (const name of names) {
    const credential = given.get(name);
    const secret = typeof credential === 'function' ? await credential() : credential;
    const scheme = schemes.get(name);
    if (!secret || !scheme) return undefined;
    const text = typeof secret === 'string' ? secret : base64(`${secret.username}:${secret.password}`);
    parts[scheme.in] = { ...parts[scheme.in], [scheme.name]: (scheme.prefix ?? '') + text };
  }
  return parts;
}

/** Of the text's UTF-8, since `btoa` takes only bytes. */
export function base64(text: string): string {
  return btoa(encodeURIComponent(text).replace(/%(..)/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`))));
}
