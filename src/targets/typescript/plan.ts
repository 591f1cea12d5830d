import type { ModelId } from '../../model/schema.ts'
import type { ModuleName, Plan, TargetInput } from '../types.ts'
import { assembleModule, type Placed } from './assemble.ts'
import { type Facts, survey } from './facts.ts'
import { renderModel, type UnitOutput } from './model-unit.ts'
import { createInputs } from './scope.ts'
import { reportLimits } from './warnings.ts'

export function planTypeScript({ api, layout, templates, report }: TargetInput): Plan<UnitOutput> {
  const modules = new Set<ModuleName>(['models'])
  if (layout.modules?.includes('schemas') ?? true) modules.add('schemas')

  const surveyed = survey(api)
  const inputs = createInputs(api.models, surveyed)
  const factsOf = (id: ModelId): Facts => surveyed.facts.get(id) as Facts
  for (const { schema } of api.models.values()) reportLimits(schema, factsOf, modules.has('schemas'), report)

  const units = [...api.models.keys()]
  return {
    units,
    describe: inputs.describe,
    render(unit) {
      const read = new Set<string>()
      const output = renderModel(unit, modules, inputs.track(read), templates)
      return { output, inputs: [...read] }
    },
    assemble: (outputs) =>
      [...modules].flatMap((module) => {
        // A validator is a value, and has to come after those that it is made of.
        const placed = (module === 'schemas' ? surveyed.order : units).flatMap((id): Placed[] => {
          const piece = outputs.get(id)?.[module]
          return piece ? [{ file: factsOf(id).file, piece }] : []
        })
        return assembleModule(module, placed, layout, templates)
      }),
  }
}
