import type { Plan, RenderedUnit } from '../targets/types.ts'
import type { OnProgress } from './progress.ts'

/** What a run leaves for the next one with the same layout, templates and code. */
export interface Units {
  rendered: Map<string, RenderedUnit<unknown>>
  /** The description of each input of those units. A unit's fingerprint is its rows of this table. */
  descriptions: Map<string, string>
}

export interface Rendering {
  outputs: Map<string, unknown>
  reused: number
  units: Units | undefined
}

export function noUnits(): Units {
  return { rendered: new Map(), descriptions: new Map() }
}

/** Renders the units whose inputs differ from `previous`. Without that, renders all and keeps nothing. */
export function renderUnits(plan: Plan, previous: Units | undefined, onProgress?: OnProgress): Rendering {
  const next = noUnits()
  const verdicts = new Map<string, boolean>()
  function isUnchanged(input: string): boolean {
    let verdict = verdicts.get(input)
    if (verdict === undefined) {
      const before = previous?.descriptions.get(input)
      const now = plan.describe(input)
      verdict = before === now
      verdicts.set(input, verdict)
      // The older of two equal strings is kept, so that the newer dies young.
      next.descriptions.set(input, before === now ? before : now)
    }
    return verdict
  }

  const outputs = new Map<string, unknown>()
  let reused = 0
  for (const id of plan.units) {
    let unit = previous?.rendered.get(id)
    if (unit?.inputs.every(isUnchanged)) reused++
    else {
      onProgress?.({ step: 'rendering', done: outputs.size, total: plan.units.length })
      unit = plan.render(id)
      if (previous) unit.inputs.forEach(isUnchanged)
    }
    next.rendered.set(id, unit)
    outputs.set(id, unit.output)
  }
  return { outputs, reused, units: previous && next }
}
