/** A module's folder, whose default export is a `Module` or a `Standalone`. Naming those types here would make `ModuleName` circular. */
type Loading = Promise<{ default: unknown }>

interface Listing<Name> {
  /** The modules that its code imports. Whoever asks for it gets those too. */
  imports: readonly Name[]
  /** Whether it is generated when the option `modules` is not given. */
  isDefault: boolean
  /** Whether its own code imports Zod. */
  importsZod?: boolean
  load(): Loading
}

/** Takes the names from the keys, so that the compiler checks `imports`. */
function listed<Name extends string>(
  list: Record<Name, Listing<NoInfer<Name>>>,
): Record<Name, Listing<Name>> {
  return list
}

/**
 * The modules of the TypeScript target. The option `modules`, its help, the virtual ids and their declarations all
 * follow from this list. It is read at start-up, so it imports nothing until a module is loaded.
 */
export const MODULES = listed({
  models: {
    imports: [],
    isDefault: true,
    load: (): Loading => import('./typescript/modules/models/index.ts'),
  },
  schemas: {
    imports: ['models'],
    isDefault: true,
    importsZod: true,
    load: (): Loading => import('./typescript/modules/schemas/index.ts'),
  },
  api: {
    imports: ['models'],
    isDefault: true,
    load: (): Loading => import('./typescript/modules/api/index.ts'),
  },
  client: {
    imports: ['api'],
    isDefault: true,
    load: (): Loading => import('./typescript/modules/client/index.ts'),
  },
  paths: {
    imports: [],
    isDefault: false,
    load: (): Loading => import('./typescript/modules/paths/index.ts'),
  },
  queries: {
    imports: ['client'],
    isDefault: false,
    load: (): Loading => import('./typescript/modules/queries/index.ts'),
  },
  server: {
    imports: ['api', 'schemas'],
    isDefault: false,
    load: (): Loading => import('./typescript/modules/server/index.ts'),
  },
  mocks: {
    imports: ['server'],
    isDefault: false,
    load: (): Loading => import('./typescript/modules/mocks/index.ts'),
  },
})

export type ModuleName = keyof typeof MODULES

export const MODULE_NAMES = Object.keys(MODULES) as ModuleName[]

export const DEFAULT_MODULES = MODULE_NAMES.filter((name) => MODULES[name].isDefault)

/** These modules and all that they import, in the order of the list: `client` gives `models`, `api` and `client`. */
export function withImports(names: readonly ModuleName[]): ModuleName[] {
  const needed = new Set(names)
  for (const name of needed) for (const imported of MODULES[name].imports) needed.add(imported)
  return MODULE_NAMES.filter((name) => needed.has(name))
}

/** Whether these modules, or any that they import, need Zod. */
export function needsZod(names: readonly ModuleName[] = DEFAULT_MODULES): boolean {
  return withImports(names).some((name) => MODULES[name].importsZod)
}
