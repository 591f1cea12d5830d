import { servers } from './described.ts';

/** Any `baseUrl` but the description's own is a proxy or a mock, which gets every call. */
export function ownServers(first: string, ...others: string[]): (baseUrl: string) => string {
  return (baseUrl) => {
    if (!servers.includes(baseUrl) || others.includes(baseUrl)) return baseUrl;
    return /^https?:/i.test(baseUrl) ? new URL(first || '/', `${baseUrl}/`).href.replace(/\/$/, '') : first;
  };
}
