import type { ModelId } from '../../../../model/schema.ts'
import { childrenOf, mentions, pickOf, type Template } from './template.ts'

/**
 * A template's cost is the number of values in its smallest mock. It has `FLAW` added if that mock is invalid, and is
 * infinite if there is none, as for a model that requires itself.
 */
export const FLAW = 1e9
const MAX_SIZE = 50_000
/** A list of larger items than this may stay empty deep inside a mock. */
const LARGE = 200

/** What a template needs to know of the models that it names. */
export interface Neighbours {
  costOf(id: ModelId): number
  /** It leads back to the template's own model. */
  isRecursive(id: ModelId): boolean
  mayHaveParts(id: ModelId): boolean
}

function total(costs: number[], times = 1): number {
  if (costs.includes(Infinity)) return Infinity
  const size = 1 + times * costs.reduce((sum, cost) => sum + (cost % FLAW), 0)
  return size > MAX_SIZE ? Infinity : size + (costs.some((cost) => cost >= FLAW) ? FLAW : 0)
}

export function costOf(template: Template, neighbours: Neighbours): number {
  const inner = (): number[] => childrenOf(template).map((child) => costOf(child, neighbours))
  switch (template.kind) {
    case 'model':
      return total([neighbours.costOf(template.id)])
    case 'unmet':
      return template.nearest ? FLAW : Infinity
    case 'pick':
      return Math.min(...inner())
    case 'list':
      return total(inner(), template.count)
    case 'nested':
    case 'recursive':
      return template.last ? costOf(template.last, neighbours) : 1
    case 'dispensable': {
      if (!isList(template) || mentions(template, neighbours.isRecursive)) return 1
      const cost = total(inner())
      return cost > LARGE ? 1 : cost
    }
    default:
      return total(inner())
  }
}

function isList({ last }: { last?: Template }): boolean {
  return last?.kind === 'value' && last.value !== null
}

/** Leaves out the parts that have no valid mock where it can, and marks where a deep mock ends. */
export function settle(template: Template, neighbours: Neighbours): Template {
  const cost = (part: Template): number => costOf(part, neighbours)
  const visit = (part: Template): Template => settle(part, neighbours)
  const isRecursive = (part: Template): boolean => mentions(part, neighbours.isRecursive)
  switch (template.kind) {
    case 'object': {
      const isKept = (part: Template): boolean =>
        part.kind !== 'dispensable' || !!part.last || cost(part.inner) < FLAW
      const entries = template.entries.filter((entry) => isKept(entry.template))
      return {
        kind: 'object',
        entries: entries.map(({ name, template: part }) => ({ name, template: visitEntry(part) })),
      }
    }
    case 'tuple':
      return { kind: 'tuple', items: template.items.map(visit) }
    case 'list':
      return { ...template, item: visit(template.item) }
    case 'example':
      return cost(template.other) < FLAW
        ? { ...template, other: visit(template.other) }
        : { kind: 'value', value: template.value }
    case 'pick': {
      const costs = template.members.map(cost)
      const cheapest = template.members[costs.indexOf(Math.min(...costs))] as Template
      const valid = template.members.filter((_, index) => (costs[index] as number) < FLAW)
      if (valid.length < 2) return visit(cheapest)
      const inner = pickOf(valid.map(visit))
      // Only the cheapest member is sure to come to an end.
      return valid.some(isRecursive) ? { kind: 'nested', inner, last: visit(cheapest) } : inner
    }
    case 'dispensable': {
      const { inner, last } = template
      if (cost(inner) >= FLAW) return last as Template
      const settled = visit(inner)
      const bare = unmarked(settled)
      const isSmall = isList(template)
        ? total([cost(inner)]) <= LARGE
        : !mentions(bare, neighbours.mayHaveParts)
      const kind = isRecursive(bare) ? 'recursive' : isSmall ? undefined : 'nested'
      return kind ? { kind, inner: bare, last } : settled
    }
    default:
      return template
  }

  /** An optional list that would be empty, or a value that would be `null`, says nothing, and is left out. */
  function visitEntry(part: Template): Template {
    const isTwice = part.kind === 'dispensable' && !part.last && part.inner.kind === 'dispensable'
    const innermost = isTwice && (part.inner as typeof part).inner
    return innermost && cost(innermost) < FLAW
      ? visitEntry({ kind: 'dispensable', inner: innermost })
      : visit(part)
  }
}

/** One mark is enough: a second, right inside it, would end the mock at once. */
export function unmarked(template: Template): Template {
  return template.kind === 'recursive' || template.kind === 'nested' ? template.inner : template
}
