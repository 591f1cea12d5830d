import type * as z from 'zod';
import { type Issue, override, type Parse } from './internals.ts';
import { after } from './parsing.ts';

/** By value, what each `bounded` validator has found during the running parse. */
export let findings: Map<unknown, { parser: Parse; mode: string; result: z.core.ParsePayload }[]> | undefined;

/**
 * For a part of a recursive or deep type that reads a value several times, as a union does. Each level of a tree would multiply
 * the time and the issues. So it reads a value once in a parse, and reports a fault once.
 */
export function bounded<T extends z.ZodType>(schema: T): T {
  return override(schema, (own) => ({
    parse(payload, context) {
      const { value } = payload;
      if (typeof value !== 'object' || !value) return own(payload, context);
      const outer = findings;
      findings ??= new Map();
      const known = findings.get(value) ?? [];
      findings.set(value, known);
      const mode = `${context.direction} ${context.skipChecks}`;
      const found = known.find((each) => each.parser === own && each.mode === mode);
      if (found) return { ...found.result, issues: [...payload.issues, ...copyIssues(found.result.issues)] };
      try {
        return after(own({ value, issues: [] }, context), (result) => {
          const issues = distinctIssues(result.issues.flatMap(closestIssues));
          known.push({ parser: own, mode, result: { ...result, issues } });
          result.issues = [...payload.issues, ...copyIssues(issues)];
        });
      } finally {
        findings = outer;
      }
    },
  }));
}

/** If a union fails because of a union inside it, only the member that got furthest into the value is reported. */
export function closestIssues(issue: Issue): Issue[] {
  const members = issue.code === 'invalid_union' && !issue.path?.length ? (issue.errors as Issue[][]) : [];
  if (!members.flat().some(({ code }) => code === 'invalid_union')) return [issue];
  const depth = (issues: Issue[]) => issues.reduce((least, { path = [] }) => Math.min(least, path.length), Infinity);
  return members.reduce((best, each) => ((depth(each) - depth(best) || best.length - each.length) > 0 ? each : best));
}

export function distinctIssues(issues: Issue[]): Issue[] {
  if (issues.length < 2) return issues;
  const keyOf = ({ code, message, path, keys }: Issue) => JSON.stringify([code, message, path, keys]);
  return [...new Map(issues.map((issue) => [keyOf(issue), issue])).values()];
}

/** Zod lengthens the path of an issue in place. */
export function copyIssues(issues: Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...(issue.path ?? [])] }));
}
