import type { Place } from '../../../diagnostics/place.ts'
import type { Api } from '../../../model/api.ts'
import type { ModelId } from '../../../model/schema.ts'
import { mapModels, patched } from '../../../model/traverse/copy.ts'
import type { Mapping } from '../../types.ts'
import type { PathResolver } from '../paths/resolver.ts'
import type { AttachedRule } from '../rank/attach.ts'
import { placeOfKey } from '../rank/keys.ts'
import { Position } from '../rank/position.ts'

/** A model that is left out, and the setting that says so. */
export interface Exclusion {
  at: Place
  isByDefault: boolean
}

/** Under `defaultInclude: false` a model stays if a rule includes it, or names it or its property in full. */
export function findExclusions(
  attached: readonly AttachedRule[],
  { options, places }: Mapping,
  resolver: PathResolver,
): Map<ModelId, Exclusion> {
  const exact = attached.filter(({ outcome }) => outcome === 'found')
  const named = new Set(
    exact.flatMap(({ matches }) => matches.flatMap(({ start, node }) => [start, node.model])),
  )
  const exclusions = new Map<ModelId, Exclusion>()
  for (const model of resolver.graph.models.values()) {
    const rule = Position.ofModel(resolver, model.id).winner('include')?.hit.rule
    if (rule?.include === false)
      exclusions.set(model.id, { at: placeOfKey(rule, 'include'), isByDefault: false })
    if (!rule && options.defaultInclude === false && !named.has(model)) {
      exclusions.set(model.id, { at: places.defaultInclude ?? model.schema.at, isByDefault: true })
    }
  }
  return exclusions
}

/**
 * Applies `name` to models. A name that is taken is refused: a schema that the description calls `Pet` keeps
 * that name, and of two rules that ask for `Pet` the earlier gets it.
 */
export function renameModels(
  api: Api,
  exclusions: ReadonlyMap<ModelId, Exclusion>,
  resolver: PathResolver,
): Api {
  const hitOf = (id: ModelId) => Position.ofModel(resolver, id).winner('name')?.hit
  const wishes = [...api.models.values()]
    .flatMap((model) => {
      const hit = exclusions.has(model.id) ? undefined : hitOf(model.id)
      return hit ? [{ model, order: hit.order }] : []
    })
    .sort((a, b) => a.order - b.order)

  const wishing = new Set(wishes.map(({ model }) => model))
  const reasons = new Map<string, string>()
  for (const model of api.models.values()) {
    if (model.origin === 'declared' && !wishing.has(model) && !exclusions.has(model.id))
      reasons.set(model.name, 'the description has a schema of that name')
  }
  const names = new Map<ModelId, string>()
  for (const { model } of wishes) {
    for (let hit = hitOf(model.id); hit && !names.has(model.id); hit = hitOf(model.id)) {
      const wish = hit.settings.name as string
      const reason = reasons.get(wish)
      if (reason === undefined) {
        reasons.set(wish, `a rule gives ${model.name} that name`)
        names.set(model.id, wish)
      } else {
        hit.nameClash = `${model.name} cannot be named "${wish}": ${reason}.`
      }
    }
  }
  return mapModels(api, (model) => patched(model, { rename: names.get(model.id) ?? model.rename }))
}
