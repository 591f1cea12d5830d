import type { ModuleName, Plan, TargetInput } from '../types.ts'
import { layOutFile } from './assemble.ts'
import type { Standalone } from './modules/contract.ts'
import { headerOf } from './plan.ts'

/** Adds a module's own units and its file to a plan. A prefix keeps its units and inputs apart from the others. */
export function withStandalone(plan: Plan, name: ModuleName, module: Standalone, input: TargetInput): Plan {
  const own = module.plan(input)
  const prefix = `\0${name}:`
  const settings = { templates: input.templates, header: headerOf(input.mapping, input.layout) }
  return {
    ...plan,
    units: [...plan.units, ...own.units.map((unit) => prefix + unit)],
    describe: (key) => (key.startsWith(prefix) ? own.describe(key.slice(prefix.length)) : plan.describe(key)),
    render(unit) {
      if (!unit.startsWith(prefix)) return plan.render(unit)
      const { output, inputs } = own.render(unit.slice(prefix.length))
      return { output, inputs: inputs.map((key) => prefix + key) }
    },
    assemble(outputs) {
      const sections = own.arrange((unit) => outputs.get(prefix + unit))
      return [...plan.assemble(outputs), layOutFile(name, [], sections, settings)]
    },
  }
}
