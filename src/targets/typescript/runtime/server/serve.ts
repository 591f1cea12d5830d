import { readBody } from './bodies.ts';
import { fittingTargets } from './choice.ts';
import { type AnyHandler, Failure, fail, methodOf } from './context.ts';
import { defaultBasePath } from './described.ts';
import { type HiddenRules, withoutHidden } from './hidden.ts';
import type { FetchHandler, HandlerOptions } from './options.ts';
import { type Incoming, type Places, readParameters } from './parameters.ts';
import { badRequest, problemResponse, Refusal } from './problems.ts';
import { answerOf, respond } from './replies.ts';
import type { Routes } from './route.ts';
import { type Branch, findRoute, type Match, type Target, treeOf, variablesOf } from './router.ts';
import { authenticate } from './security.ts';
import { decodePercents, leniently, splitPair } from './text.ts';
import { type Validator, validated, withHeirs } from './validate.ts';

/** All that is generated from the description. */
export interface Service {
  routes: Routes;
  validators?: Record<string, () => { request?: Validator }>;
  /** By model, what a handler does not get. */
  readOnly?: HiddenRules;
  /** By model, what a caller does not get. */
  writeOnly?: HiddenRules;
}

export function serve(handlers: object, options: HandlerOptions, service: Service): FetchHandler {
  const { basePath = defaultBasePath, authenticate: checkers = {}, maxBodySize = 2 ** 20, fallback } = options;
  const { routes, validators = {}, readOnly = {}, writeOnly = {} } = service;
  if (!(maxBodySize >= 0)) throw new RangeError('maxBodySize has to be a number of bytes');
  const tree = treeOf(routes);
  const base = basePath.split('/').filter(Boolean);
  const built = new Map<string, Validator | undefined>();

  function handlerOf({ id, route }: Target): AnyHandler | undefined {
    return methodOf<AnyHandler>(handlers, id) ?? (route.alias ? methodOf(handlers, route.alias) : undefined);
  }

  function check({ id, route }: Target, places: Places, report: (error: unknown) => void): unknown {
    if (!built.has(id)) built.set(id, validators[id]?.().request);
    const validator = built.get(id);
    try {
      const request = validator ? validated(places, validator, route.convert) : places;
      return route.hasHeirs && route.convert ? withHeirs(request, route.convert) : request;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // A conversion has thrown, or the request has more flaws than Zod can list.
      report(error);
      throw badRequest([{ path: [], message: 'A value cannot be converted' }]);
    }
  }

  async function answer(request: Request, report: (error: unknown) => void): Promise<Response> {
    const [location, search] = splitPair(splitPair(request.url, '#')[0], '?');
    const incoming: Incoming = { request, search };
    const { targets, texts } = matchOf(tree, base, request.method, location);
    const fitting = fittingTargets(targets, incoming);
    const target = (fitting.find(handlerOf) ?? fitting[0]) as Target;
    const { id, route } = target;
    const operation = { id, method: route.method, path: route.path };

    const isOpen = !route.security || checkers === 'skip';
    const principals = isOpen ? {} : await authenticate(route.security ?? [], checkers, incoming, operation);
    const handler = handlerOf(target) ?? fallback;
    if (!handler) throw new Refusal(501, `The operation ${id} has no handler.`);
    const body = route.bodies && (await readBody(route, request, maxBodySize));
    const places = readParameters(route, incoming, variablesOf(target, texts));
    if (body !== undefined) places.body = withoutHidden(body, [route.hidden], readOnly);
    const given = check(target, places, report);

    const context: Parameters<AnyHandler>[1] = { request, operation, principals, headers: new Headers(), fail };
    let result: unknown;
    try {
      result = await handler(given, context);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      result = error;
    }
    if (isResponse(result)) return result;
    return respond(route, answerOf(route, result, context.status, context.headers), writeOnly, report);
  }

  return async (request) => {
    const report = (error: unknown) => void logError(error, request, options);
    const response = await answer(request, report).catch((error: unknown) => refuse(error, request, options));
    if (request.method !== 'HEAD' || !response.body) return response;
    response.body.cancel().catch(report);
    return new Response(null, { status: response.status, headers: response.headers });
  };
}

/** By its tag, since some servers put a class of their own in the place of the global one. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object.prototype.toString.call(value) === '[object Response]';
}

export function matchOf(tree: Branch, base: string[], method: string, location: string): Match {
  // The first three are the scheme, nothing and the host.
  const segments = location.split('/').slice(3);
  const isBelow = base.every((name, index) =>
    [name, leniently(decodePercents, name)].includes(leniently(decodePercents, segments[index] ?? '')),
  );
  const rest = segments.length > base.length ? segments.slice(base.length) : [''];
  const found = isBelow ? findRoute(tree, method, rest) : [];
  if (!Array.isArray(found)) return found;
  if (!found.length) throw new Refusal(404, 'No operation has this path.');
  const allowed = new Set(found.flatMap((each) => (each === 'GET' ? [each, 'HEAD'] : each)));
  throw new Refusal(405, undefined, { Allow: Array.from(allowed).join(', ') });
}

export async function refuse(error: unknown, request: Request, options: HandlerOptions): Promise<Response> {
  if (!(error instanceof Refusal)) void logError(error, request, options);
  const refusal = error instanceof Refusal ? error : new Refusal(500);
  try {
    const own = await options.onProblem?.(refusal.problem, request);
    if (!own) return problemResponse(refusal);
    // A 401 or a 405 needs its header in any format.
    const needed = Object.entries(refusal.headers).filter(([name]) => !own.headers.has(name));
    if (own.status !== refusal.problem.status || !needed.length) return own;
    const headers = new Headers(own.headers);
    for (const [name, value] of needed) headers.set(name, value);
    return new Response(own.body, { status: own.status, headers });
  } catch (failure) {
    void logError(failure, request, options);
    return problemResponse(new Refusal(500));
  }
}

export async function logError(error: unknown, request: Request, { onError }: HandlerOptions): Promise<void> {
  try {
    if (onError) await onError(error, request);
    else console.error(error);
  } catch (failure) {
    console.error(error, failure);
  }
}
