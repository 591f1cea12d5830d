import type { Catalog } from './types.ts'

/** The helper that a module's generated code means by `name`: that of its own folder, else the shared one. */
export function helperId({ helpers }: Catalog, module: string, name: string): string {
  const id = [`${module}/${name}`, `shared/${name}`].find((each) => each in helpers)
  if (!id) throw new Error(`Neither runtime/${module} nor runtime/shared declares "${name}".`)
  return id
}

/** What the source of `module` calls a helper. */
export function sourceName({ aliases }: Catalog, module: string, id: string): string {
  return aliases[module]?.[id] ?? id.slice(id.indexOf('/') + 1)
}

/**
 * A helper gives way to the description: beside an operation `fillPath`, the helper is `_fillPath`.
 * No name that comes from a description starts with `_`.
 */
export function outputName(name: string, clashes: readonly string[]): string {
  return clashes.includes(name) ? `_${name}` : name
}

/** Beside a model `Request`, helpers say `globalThis.Request`. */
export function globalName(name: string, clashes: readonly string[]): string {
  return clashes.includes(name) ? `globalThis.${name}` : name
}

/** Every name that a helper has or takes from the globals. Only these can clash. */
export function runtimeNames({ helpers, aliases }: Catalog): Set<string> {
  const names = new Set(Object.values(aliases).flatMap((byId) => Object.values(byId)))
  for (const [id, { code }] of Object.entries(helpers)) {
    names.add(id.slice(id.indexOf('/') + 1))
    for (const part of code) if (typeof part === 'object' && 'global' in part) names.add(part.global)
  }
  return names
}
