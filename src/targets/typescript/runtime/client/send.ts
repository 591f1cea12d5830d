import type { Client } from './client.ts';
import type { Call } from './middleware.ts';
import { infoOf, type Operation, type Parts } from './operation.ts';
import { receive } from './receive.ts';
import { expand, expandAll, type Style } from './styles.ts';
import { validate } from './validate.ts';

export async function send<T>(
  client: Client,
  request: object = {},
  init: RequestInit = {},
  operation: Operation,
): Promise<T> {
  validate(client, operation, () => client.validateRequests?.[operation.id]?.().request?.encode(request as never));
  const parts = (operation.convert?.(request, true) ?? request) as Parts;
  const baseUrl = operation.server?.(client.baseUrl) ?? client.baseUrl;
  const url = baseUrl + withQuery(fillPath(operation, parts), queryString(client, operation, parts));
  const [body = null, contentType, amend] = (parts.body !== undefined && operation.body?.(parts.body as never)) || [];

  // Each step overrides the headers of those before it.
  const headers = new Headers(client.headers);
  if (operation.accept) headers.set('Accept', operation.accept);
  if (contentType) headers.set('Content-Type', contentType);
  setHeaders(headers, parts, operation.styles);
  addCookies(headers, expandAll(parts.cookies, operation.styles?.cookies));
  new Headers(init.headers).forEach((value, name) => {
    headers.set(name, value);
  });
  amend?.(headers);

  const from =
    (index: number) =>
    async (call: Call): Promise<Response> => {
      const middleware = client.middleware?.[index];
      if (middleware) return middleware(call, from(index + 1));
      const sent = (await operation.security?.(call, client.credentials ?? {}, parts, init)) ?? call;
      return (client.fetch ?? fetch)(sent.url, sent.init);
    };
  const response = await from(0)({
    operation: infoOf(operation),
    url,
    init: { ...init, method: operation.method, headers, body },
  });
  return (client.receive ?? receive)(client, response, operation) as Promise<T>;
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
  const mark = declared?.style === 'label' ? '.' : declared?.style === 'matrix' ? ';' : '';
  return mark + items.join(mark || ',');
}

export function queryString({ querySerializer }: Client, operation: Operation, { query }: Parts): string {
  if (query === undefined) return '';
  return (
    operation.search?.(query) ??
    querySerializer?.(query, infoOf(operation)) ??
    expandAll(query, operation.styles?.query).join('&')
  );
}

export function withQuery(path: string, query: string): string {
  return query ? path + (path.includes('?') ? '&' : '?') + query : path;
}

export function setHeaders(headers: Headers, parts: Parts, styles?: Operation['styles']): void {
  for (const [name, value] of Object.entries(parts.headers ?? {})) {
    const items = expand(name, value, { style: 'simple', ...styles?.headers?.[name], encode: String, bare: true });
    if (items.length) headers.set(name, items.join());
  }
}

export function addCookies(headers: Headers, cookies: string[]): void {
  if (cookies.length) headers.set('Cookie', [headers.get('Cookie') || [], cookies].flat().join('; '));
}
