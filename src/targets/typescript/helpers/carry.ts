import { reachable } from '../../../model/traverse/graph.ts'
import { globalName, helperId, outputName, sourceName } from './names.ts'
import type { Catalog, Helper, Mention } from './types.ts'
import { type ZodFlavor, zodImport, zodName } from './zod.ts'

/** What a generated module asks of the runtime. */
export interface Order {
  module: string
  /** The helpers that its generated code names. */
  used: Iterable<string>
  /** The helpers get a file of their own, which exports those that are used. */
  isSplit: boolean
  /** The names of helpers and globals that the description has taken in this module. */
  clashes: readonly string[]
  /** By name, the code of each value in the module's `described.ts`. */
  described: Record<string, string>
  zod?: ZodFlavor
}

/** A helper as other files import it. */
export interface HelperExport {
  specifier: string
  isType: boolean
}

export interface Carried {
  /** Each helper that is public or used, and all that those need. */
  declarations: string[]
  /** The lines that import their packages. */
  imports: string[]
  /** By the names in `Order.used`. */
  used: Map<string, HelperExport>
  /** What users import from the module. */
  exported: HelperExport[]
}

/**
 * Types that are exported wherever they are carried. They are recursive, so the compiler cannot spell them out in the
 * declaration of a user's `export const Born = PetSchema.pick(…)`, and has to name them.
 */
const NAMEABLE = ['schemas/RenamedObject', 'schemas/RenamedMethods']

/** Picks the helpers that a module carries, and writes them out. */
export function carryHelpers(catalog: Catalog, order: Order): Carried {
  const { module, isSplit, clashes, described, zod = 'classic' } = order
  const helperOf = (id: string): Helper => catalog.helpers[id] as Helper
  const nameOf = (id: string): string => outputName(sourceName(catalog, module, id), clashes)
  const exportOf = (id: string): HelperExport => ({ specifier: nameOf(id), isType: helperOf(id).isType })

  const publicIds = catalog.exports[module] ?? []
  const usedIds = new Map(Array.from(order.used, (name) => [name, helperId(catalog, module, name)]))
  const exportedIds = new Set([...publicIds, ...NAMEABLE, ...(isSplit ? usedIds.values() : [])])
  const needed = reachable([...publicIds, ...usedIds.values()], (id) => helperOf(id).needs)
  // What users call comes first, and what other folders lend comes last.
  const rank = (id: string): number => (publicIds.includes(id) ? 0 : id.startsWith(`${module}/`) ? 1 : 2)
  const ids = Object.keys(catalog.helpers)
    .filter((id) => needed.has(id))
    .sort((a, b) => rank(a) - rank(b))
  const twice = ids.map(nameOf).find((name, index, all) => all.indexOf(name) < index)
  if (twice) throw new Error(`The module ${module} has two helpers named "${twice}". Import one with "as".`)

  function spell(part: string | Mention): string {
    if (typeof part === 'string') return part
    if ('zod' in part) return zodName(part.zod, zod)
    const name = 'helper' in part ? nameOf(part.helper) : globalName(part.global, clashes)
    return part.key === undefined || part.key === name ? name : `${part.key}: ${name}`
  }

  function declaration(id: string): string {
    const { doc, code, isDescribed } = helperOf(id)
    const value = isDescribed ? described[sourceName(catalog, module, id)] : ''
    if (value === undefined) throw new Error(`The module ${module} gives no value for ${id}.`)
    return `${doc}${exportedIds.has(id) ? 'export ' : ''}${code.map(spell).join('')}${value}\n`
  }

  return {
    declarations: ids.map(declaration),
    imports: [...new Set(ids.flatMap((id) => helperOf(id).imports))].map((line) =>
      line === zodImport('classic') ? zodImport(zod) : line,
    ),
    used: new Map(Array.from(usedIds, ([name, id]) => [name, exportOf(id)])),
    exported: publicIds.map(exportOf),
  }
}
