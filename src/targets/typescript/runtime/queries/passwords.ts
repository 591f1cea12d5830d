import { isObject } from '../shared/objects.ts';

/** A copy of a request's parts with a stand-in for each password. Without one, two requests would share their data. */
export function masked(parts: Record<string, unknown>, passwords: Record<string, string[]>): unknown {
  const copy = { ...parts };
  for (const [group, names] of Object.entries(passwords)) {
    const values = parts[group];
    if (!isObject(values)) continue;
    copy[group] = Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, names.includes(name) ? standInFor(value) : value]),
    );
  }
  return copy;
}

export const standIns: Map<string, string> = /* @__PURE__ */ new Map();

/** It is random, since a hash in a stored key would let passwords be tried. Only the last 1,000 are remembered. */
export function standInFor(password: unknown): string {
  const text = JSON.stringify(password);
  const standIn = standIns.get(text) ?? `password:${Math.random().toString(36).slice(2)}`;
  standIns.delete(text);
  standIns.set(text, standIn);
  if (standIns.size > 1000) standIns.delete(standIns.keys().next().value as string);
  return standIn;
}
