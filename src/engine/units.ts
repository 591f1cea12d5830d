import type { Plan, RenderedUnit } from '../targets/types.ts'
import type { OnProgress } from './progress.ts'

/** What a run leaves for the next one with the same layout, templates and code. */
export interface Units {
  rendered: Map<string, RenderedUnit<unknown>>
  /**
   * The description of each input of those units. A unit's fingerprint is its rows of this table. They are
   * kept as they are, because comparing two texts is many times quicker than hashing one.
   */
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
  const changed = new Set<string>()
  function note(input: string): void {
    if (next.descriptions.has(input)) return
    const [before, now] = [previous?.descriptions.get(input), plan.describe(input)]
    // The older of two equal strings is kept, so that the newer dies young.
    if (before === now) next.descriptions.set(input, before)
    else {
      next.descriptions.set(input, now)
      changed.add(input)
    }
  }
  function isUnchanged(input: string): boolean {
    note(input)
    return !changed.has(input)
  }

  const outputs = new Map<string, unknown>()
  let reused = 0
  for (const id of plan.units) {
    let unit = previous?.rendered.get(id)
    if (unit?.inputs.every(isUnchanged)) reused++
    else {
      onProgress?.({ step: 'rendering', done: outputs.size, total: plan.units.length })
      unit = plan.render(id)
      if (previous) unit.inputs.forEach(note)
    }
    next.rendered.set(id, unit)
    outputs.set(id, unit.output)
  }
  return { outputs, reused, units: previous && next }
}
