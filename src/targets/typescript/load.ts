import { DEFAULT_MODULES, MODULES, type ModuleName, withImports } from '../module-list.ts'
import type { Plan, Target } from '../types.ts'
import type { AnyModule, Standalone } from './modules/contract.ts'
import { planTypeScript } from './plan.ts'
import { withStandalone } from './standalone.ts'

/** The target, with the code of the modules that were asked for and of those that they import. */
export async function loadTypeScript(asked: readonly ModuleName[] = DEFAULT_MODULES): Promise<Target> {
  const load = async (name: ModuleName): Promise<[ModuleName, AnyModule | Standalone]> => [
    name,
    (await MODULES[name].load()).default as AnyModule | Standalone,
  ]
  const loaded = new Map<ModuleName, AnyModule>()
  const standalone = new Map<ModuleName, Standalone>()
  for (const [name, module] of await Promise.all(withImports(asked).map(load))) {
    if ('plan' in module) standalone.set(name, module)
    else loaded.set(name, module)
  }
  return {
    needsOutline: standalone.size > 0,
    needsExamples: [...loaded.values()].some((module) => module.needsExamples),
    plan(input) {
      const modules = input.layout.modules?.filter((name) => !standalone.has(name))
      let plan: Plan = planTypeScript({ ...input, layout: { ...input.layout, modules } }, loaded)
      for (const [name, module] of standalone) plan = withStandalone(plan, name, module, input)
      return plan
    },
  }
}
