import type { Route, Routes } from './route.ts';
import type { Field } from './styles.ts';
import { decodePercents, leniently } from './text.ts';
import { spelledOut } from './values.ts';

/** A route at the end of its path. */
export interface Target {
  id: string;
  route: Route;
  /** Its path's variables in order, each with its pattern, which is mostly `*`. */
  variables: [name: string, pattern: string][];
}

/** One segment of the tree of all paths. Finding a route takes a step for each segment, however many there are. */
export interface Branch {
  literals: Map<string, Branch>;
  /** Those with more literal text come first. */
  templates: Template[];
  /** By method. */
  targets: Map<string, Target[]>;
}

/** A segment with variables. */
export interface Template {
  key: string;
  /** The text around its variables: `['', '.', '']` for `{name}.{ext}`. */
  pieces: string[];
  /** It may take several segments. */
  spans: boolean;
  branch: Branch;
}

export function newBranch(): Branch {
  return { literals: new Map(), templates: [], targets: new Map() };
}

export function treeOf(routes: Routes): Branch {
  const root = newBranch();
  for (const [id, route] of Object.entries(routes)) {
    const variables: Target['variables'] = [];
    // `{}` stands for text within a segment, and `{*}` for several segments.
    const shape = route.path.replace(/\?.*/, '').replace(/\{([^{}]+)\}/g, (_, name: string) => {
      const { pattern = '*' } = spelledOut<Field>(route.parameters?.path?.[name]);
      variables.push([name, pattern]);
      return pattern.replace(/\*\*?/g, (stars) => (stars === '*' ? '{}' : '{*}'));
    });
    addTarget(root, shape, { id, route, variables });
    // `shelves/**` also stands for `shelves`.
    const [name = '', pattern = ''] = variables[variables.length - 1] ?? [];
    if (!pattern.endsWith('/**')) continue;
    const shorter: Target['variables'] = [...variables.slice(0, -1), [name, pattern.slice(0, -3)]];
    addTarget(root, shape.replace(/\/\{\*\}(?!.*\{)/, ''), { id, route, variables: shorter });
  }
  return root;
}

export function addTarget(root: Branch, shape: string, target: Target): void {
  const { targets } = shape.split('/').slice(1).reduce(childOf, root);
  const { method } = target.route;
  targets.set(method, [...(targets.get(method) ?? []), target]);
}

export function childOf({ literals, templates }: Branch, key: string): Branch {
  const pieces = key.split(/\{\*?\}/).map((piece) => piece.replace(/[^!-~]+|["<>`]/g, encodeURIComponent));
  if (pieces.length === 1) {
    const literal = leniently(decodePercents, key);
    const branch = literals.get(literal) ?? newBranch();
    literals.set(literal, branch);
    return branch;
  }
  const known = templates.find((template) => template.key === key);
  if (known) return known.branch;
  const branch = newBranch();
  templates.push({ key, pieces, spans: key.includes('{*}'), branch });
  templates.sort((a, b) => b.pieces.join('').length - a.pieces.join('').length || Number(a.spans) - Number(b.spans));
  return branch;
}

/** The routes of one path and method, with the texts of the path's wildcards. These still have their escapes. */
export interface Match {
  targets: Target[];
  texts: string[];
}

/** Literal segments win, from left to right. Without a match, this gives the methods that the path does have. */
export function findRoute(root: Branch, method: string, segments: string[]): Match | string[] {
  const allowed: string[] = [];
  function search(branch: Branch | undefined, index: number, texts: string[]): Match | undefined {
    const segment = segments[index];
    if (!branch) return undefined;
    if (segment === undefined) {
      const targets = branch.targets.get(method) ?? (method === 'HEAD' ? branch.targets.get('GET') : undefined);
      if (!targets) allowed.push(...Array.from(branch.targets.keys()));
      return targets && { targets, texts };
    }
    let match = search(branch.literals.get(leniently(decodePercents, segment)), index + 1, texts);
    for (const { pieces, spans, branch: next } of branch.templates) {
      for (let end = spans ? segments.length : index + 1; !match && end > index; end--) {
        const found = textsBetween(pieces, spans ? segments.slice(index, end).join('/') : segment);
        match = found && search(next, end, [...texts, ...found]);
      }
    }
    return match;
  }
  // A variable that spans segments is tried at each length.
  return (segments.length <= 128 ? search(root, 0, []) : undefined) ?? allowed;
}

/** No variable is empty, and the first takes the most: `a.b.c` is `a.b` and `c` for `{name}.{ext}`. */
export function textsBetween(pieces: string[], segment: string): string[] | undefined {
  const [first = '', ...others] = pieces;
  const last = others.pop() ?? '';
  if (!segment.startsWith(first) || !segment.endsWith(last)) return undefined;
  let rest = segment.slice(first.length, segment.length - last.length);
  const texts: string[] = [];
  for (const piece of others.reverse()) {
    const index = rest.slice(0, -1).lastIndexOf(piece);
    if (index < 1) return undefined;
    texts.unshift(rest.slice(index + piece.length));
    rest = rest.slice(0, index);
  }
  return rest ? [rest, ...texts] : undefined;
}

/** By name, the text of each variable. */
export function variablesOf({ variables }: Target, texts: string[]): Map<string, string> {
  let index = 0;
  const next = () => texts[index++] ?? '';
  return new Map(
    variables.map(([name, pattern]) => [name, pattern === '*' ? next() : pattern.replace(/\*\*?/g, next)]),
  );
}
