import type { Mapping } from '../mapping/types.ts'
import type { Plan, TargetInput } from '../targets/types.ts'
import type { ResolvedOptions } from './options/resolve.ts'
import { bundled, type TargetName, templateName } from './templates/bundled.ts'

/** One target's share of a run, with what it is given in place of the run's own input. */
export interface Part extends Partial<TargetInput> {
  target: TargetName
}

/** Mostly there is one. C# and F# can have proto beside them, and `--templates` can ask for other languages. */
export function partsOf(
  options: ResolvedOptions,
  mapping: Mapping,
  isAdded: (name: string) => boolean,
): Part[] {
  const { target, chosenTemplates, layout } = options
  const hasProto = (target === 'csharp' || target === 'fsharp') && mapping.options.proto
  if (!chosenTemplates) return hasProto ? [{ target }, { target: 'proto' }] : [{ target }]

  const names = [
    ...chosenTemplates.map(templateName).filter((name) => !isAdded(name)),
    ...(hasProto ? ['proto'] : []),
  ]
  const entries = names.flatMap((name) => bundled.get(name) ?? [])
  const chosen = new Set(entries.flatMap((entry) => entry.names))
  const isRecords = names.includes('DTORecord') && !names.includes('DTO')
  // C# comes first even if it renders nothing, since it has the variables of the user's templates.
  return [...new Set(['csharp' as const, ...entries.map((entry) => entry.target)])].map((each) => ({
    target: each,
    chosen,
    ...(isRecords && { mapping: { ...mapping, options: { ...mapping.options, records: true } } }),
    ...(each === 'typescript' && { mapping, layout: { ...layout, modules: ['models'] } }),
  }))
}

/** One plan that does the work of several. The first one answers for all that is not a file. */
export function combine(plans: Map<TargetName, Plan>): Plan {
  const [first] = plans.values()
  if (plans.size === 1) return first as Plan
  function owner(key: string): [plan: Plan, own: string, prefix: string] {
    const end = key.indexOf(':')
    return [plans.get(key.slice(0, end) as TargetName) as Plan, key.slice(end + 1), key.slice(0, end + 1)]
  }
  return Object.assign(Object.create(first as Plan), {
    units: [...plans].flatMap(([target, { units }]) => units.map((unit) => `${target}:${unit}`)),
    describe(input) {
      const [plan, own] = owner(input)
      return plan.describe(own)
    },
    render(unit) {
      const [plan, own, prefix] = owner(unit)
      const { output, inputs } = plan.render(own)
      return { output, inputs: inputs.map((input) => prefix + input) }
    },
    assemble: (outputs) =>
      [...plans].flatMap(([target, plan]) =>
        plan.assemble(new Map(plan.units.map((unit) => [unit, outputs.get(`${target}:${unit}`)]))),
      ),
  } satisfies Partial<Plan>)
}
