import type { Client } from './client.ts';
import type { Operation, Parts, Writer } from './operation.ts';
import { receive } from './receive.ts';
import { expand, expandAll, type Style } from './styles.ts';

export async function send<T>(
  client: Client,
  request: object = {},
  init: RequestInit = {},
  operation: Operation,
): Promise<T> {
  client.validateRequests?.[operation.id]?.().request?.encode(request as never);
  const parts = (operation.convert?.(request, true) ?? request) as Parts;
  const secrets = (await operation.security?.(client.credentials ?? {})) ?? {};
  const url = client.baseUrl + withQuery(fillPath(operation, parts), queryString(operation, parts, secrets));
  const [body = null, contentType] = writeBody(operation, parts);

  // Each step overrides the headers of those before it.
  const headers = new Headers(client.headers);
  if (operation.accept) headers.set('Accept', operation.accept);
  if (contentType) headers.set('Content-Type', contentType);
  setHeaders(headers, operation, secrets);
  setHeaders(headers, operation, parts);
  addCookies(headers, operation, parts, secrets);
  new Headers(init.headers).forEach((value, name) => {
    headers.set(name, value);
  });

  const response = await (client.fetch ?? fetch)(url, { ...init, method: operation.method, headers, body });
  return (await receive(client, response, operation)) as T;
}

export function fillPath({ id, path, styles }: Operation, parts: Parts): string {
  const fill = (_: string, name: string) => pathParameter(name, parts.path?.[name], styles?.path?.[name]);
  return path.replace(/[^/]*\{[^/]*/g, (template) => {
    const segment = template.replace(/\{([^{}]+)\}/g, fill);
    // No escaping keeps a URL parser from following these.
    if (/^(\.|%2e){0,2}$/i.test(segment))
      throw new TypeError(`${id}: "${segment}" cannot stand for ${template} in a path`);
    return segment;
  });
}

export function pathParameter(name: string, value: unknown, declared: Style | undefined): string {
  const items = expand(name, value, { style: 'simple', ...declared, bare: true });
  if (declared?.style === 'label') return `.${items.join('.')}`;
  if (declared?.style === 'matrix') return `;${items.join(';')}`;
  return items.join();
}

export function queryString({ search, styles }: Operation, { query }: Parts, secrets: Parts): string {
  const isWhole = search && query !== undefined;
  const pairs = isWhole ? [search(query)] : expandAll(query, styles?.query);
  return [...pairs, ...expandAll(secrets.query, styles?.query)].join('&');
}

export function withQuery(path: string, query: string): string {
  if (!query) return path;
  return `${path}${path.includes('?') ? '&' : '?'}${query}`;
}

export function writeBody(operation: Operation, { body }: Parts): ReturnType<Writer> | [] {
  return body !== undefined && operation.body ? operation.body(body as never) : [];
}

export function setHeaders(headers: Headers, { styles }: Operation, parts: Parts): void {
  for (const [name, value] of Object.entries(parts.headers ?? {})) {
    const items = expand(name, value, { style: 'simple', ...styles?.headers?.[name], raw: true, bare: true });
    if (items.length) headers.set(name, items.join());
  }
}

export function addCookies(headers: Headers, { styles }: Operation, parts: Parts, secrets: Parts): void {
  const cookies = [
    ...expandAll(parts.cookies, styles?.cookies),
    ...expandAll(secrets.cookies, styles?.cookies, { style: 'cookie' }),
  ];
  if (!cookies.length) return;
  const earlier = headers.get('Cookie');
  if (earlier !== null) cookies.unshift(earlier);
  headers.set('Cookie', cookies.join('; '));
}
