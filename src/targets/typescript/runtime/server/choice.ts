import { contentTypeIn, readerFor } from './bodies.ts';
import type { Incoming } from './parameters.ts';
import type { Target } from './router.ts';
import { closeness, essenceOf } from './text.ts';

/** Of the routes of one path and method, those that fit a request, the best first. */
export function fittingTargets(all: Target[], { request, search }: Incoming): Target[] {
  if (all.length === 1) return all;
  const marked = best(all, ({ route: { marks = [] } }) => {
    const query = new URLSearchParams(search);
    const isMet = marks.every(([place, name, value]) => {
      const given = place === 'query' ? query.get(name) : request.headers.get(name);
      return given !== null && given === (value ?? given);
    });
    return isMet ? marks.length : -1;
  });
  const readable = best(marked, ({ route }) => readerFor(route, contentTypeIn(request))[1]);
  const accept = request.headers.get('Accept') ?? '*/*';
  const weight = ({ route }: Target) => (route.produces ? weightIn(accept, route.produces) : 1);
  const acceptable = readable.filter(weight).sort((a, b) => weight(b) - weight(a));
  return acceptable.length ? acceptable : readable;
}

export function best(targets: Target[], rank: (target: Target) => number): Target[] {
  const ranks = targets.map(rank);
  const highest = Math.max(...ranks);
  return targets.filter((_, index) => ranks[index] === highest);
}

/** The `q` of the closest range of an `Accept` header. Among equals, a type that is named beats one that is not. */
export function weightIn(accept: string, mediaType: string): number {
  const type = essenceOf(mediaType);
  let [closest, weight] = [0, 0];
  for (const range of accept.split(',')) {
    const rank = closeness(essenceOf(range), type);
    if (rank > closest) [closest, weight] = [rank, Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1) || 0];
  }
  // Two handlers may differ in a parameter alone, as for `text/csv; header=present`.
  return weight && weight + (closest + Number(accept === mediaType)) / 10_000;
}
