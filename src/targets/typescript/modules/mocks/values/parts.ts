import type { Json, ModelId } from '../../../../../model/schema.ts'
import type { Branch, Check, Codec, ObjectShape, Shape, TaggedShape } from '../../../shape/types.ts'
import { accepts, MAX_NESTING, type Models, TOO_HARD } from './judge.ts'

/** One way to satisfy some shapes, with a member chosen in each union and a branch in each `if`. */
export interface Parts {
  /** Scalars, arrays and objects, which all have to hold. */
  plain: Shape[]
  checks: Check[]
  /** What must not hold: the other members of a `oneOf`, and what stands under `not`. */
  rivals: Shape[]
  codec: Codec | undefined
  /** The models that it has passed through. */
  entered: ModelId[]
}

/** `choose` gives the index of one of `options`. An option without a shape adds nothing. */
export function partsOf(
  shapes: Shape[],
  choose: (options: (Shape | undefined)[]) => number,
  models: Models,
): Parts {
  const parts: Parts = { plain: [], checks: [], rivals: [], codec: undefined, entered: [] }

  function add(shape: Shape | undefined): unknown {
    if (!shape) return
    switch (shape.kind) {
      case 'unknown':
        return
      case 'ref':
        if (parts.entered.includes(shape.id)) return
        if (parts.entered.push(shape.id) > MAX_NESTING) throw TOO_HARD
        return add(models.shapeOf(shape.id))
      case 'converted':
        parts.codec = shape.codec
        return add(shape.wire)
      case 'collection':
      case 'custom':
        return add(shape.wire)
      case 'nullable':
        return add(shape.inner)
      case 'checked':
        add(shape.inner)
        return shape.checks.forEach(addCheck)
      case 'intersection':
        return shape.members.forEach(add)
      case 'union': {
        const member = shape.members[choose(shape.members)]
        if (shape.isExclusive && !shape.byConstants)
          parts.rivals.push(...shape.members.filter((other) => other !== member))
        return add(member)
      }
      case 'tagged': {
        const members = membersOfTagged(shape)
        return add(members[choose(members)])
      }
      default:
        return parts.plain.push(shape)
    }
  }

  function addCheck(check: Check): void {
    if (check.kind === 'holds') add(check.shape)
    else if (check.kind === 'not') parts.rivals.push(check.shape)
    else if (check.kind === 'dependentSchema') add([check.shape, undefined][choose([check.shape, undefined])])
    else if (check.kind !== 'condition') parts.checks.push(check)
    else if (choose([check.ifTrue, check.ifFalse]) === 0) [check.test, check.ifTrue].forEach(add)
    else {
      parts.rivals.push(check.test)
      add(check.ifFalse)
    }
  }

  shapes.forEach(add)
  return parts
}

/** The parts of the way that `value` takes. Where no member of a union accepts it, that is the first. */
export function partsFitting(value: unknown, shapes: Shape[], models: Models): Parts {
  const fits = (option: Shape | undefined): boolean => !option || accepts(option, value, models)
  return partsOf(shapes, (options) => Math.max(options.findIndex(fits), 0), models)
}

/** Each branch, with its tag where its own shape does not ask for that. */
export function membersOfTagged({ property, branches, fallback }: TaggedShape): Shape[] {
  const withTag = ({ shape, tags, isNarrow }: Branch): Shape =>
    isNarrow ? shape : { kind: 'intersection', members: [shape, objectWith(property, tags)] }
  return branches.length || !fallback ? branches.map(withTag) : [fallback]
}

function objectWith(name: string, values: Json[]): ObjectShape {
  const shape: Shape = { kind: 'literals', values }
  return {
    kind: 'object',
    bases: [],
    fields: [{ name, key: name, shape, isRequired: true, default: undefined, docs: {} }],
    patterns: [],
    rest: undefined,
    isFreeForm: false,
    hasInheritedName: false,
    renames: [],
    ignored: [],
  }
}

export function ofKind<Kind extends string, T extends { kind: string }>(
  all: T[],
  kind: Kind,
): (T & { kind: Kind })[] {
  return all.filter((each): each is T & { kind: Kind } => each.kind === kind)
}

/** What none of these shapes takes. */
export function noneOf(shapes: Shape[]): Shape {
  return {
    kind: 'checked',
    inner: { kind: 'unknown' },
    checks: shapes.map((shape) => ({ kind: 'not', shape })),
  }
}
