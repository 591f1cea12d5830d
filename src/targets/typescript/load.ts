import { DEFAULT_MODULES, MODULES, type ModuleName, withImports } from '../module-list.ts'
import type { Target } from '../types.ts'
import type { AnyModule } from './modules/contract.ts'
import { planTypeScript } from './plan.ts'

/** The target, with the code of the modules that were asked for and of those that they import. */
export async function loadTypeScript(asked: readonly ModuleName[] = DEFAULT_MODULES): Promise<Target> {
  const load = async (name: ModuleName): Promise<[ModuleName, AnyModule]> => [
    name,
    (await MODULES[name].load()).default as AnyModule,
  ]
  const loaded = new Map(await Promise.all(withImports(asked).map(load)))
  return { plan: (input) => planTypeScript(input, loaded) }
}
