import type { Model } from '../../../model/api.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import { pascalCase } from '../../naming.ts'

/** An export of the user's, as `module#Export` names it. */
export interface External {
  module: string
  name: string
}

/** What the right side of a mapping means in TypeScript. */
export type MappedType =
  | { kind: 'unknown' | 'string' | 'boolean' | 'bigint' | 'Date' | 'URL' | 'Blob' }
  /** `name` is as it is written: `number`, or another language's, such as `long`. */
  | { kind: 'number'; name: string }
  /** A .NET type that is text on the wire, whatever the schema says. */
  | { kind: 'text' }
  | { kind: 'Array' | 'ReadonlyArray' | 'Set' | 'Map' | 'Record'; element: MappedType }
  | { kind: 'external'; external: External; arguments: MappedType[] }
  /** Only as a type argument. */
  | { kind: 'model'; name: string }
  /** `?`: the items or values, as the schema has them. */
  | { kind: 'wildcard' }

const spelled = <K extends string>(kind: K, ...names: string[]): [string, K][] =>
  names.map((name) => [name, kind])

const SCALARS = new Map([
  ...spelled('unknown', 'unknown', 'object', 'dynamic'),
  ...spelled('wildcard', '?'),
  ...spelled('string', 'string'),
  ...spelled('text', 'Guid', 'DateOnly', 'TimeOnly', 'TimeSpan', 'char'),
  ...spelled(
    'number',
    'number',
    'int',
    'uint',
    'long',
    'ulong',
    'short',
    'ushort',
    'float',
    'double',
    'decimal',
  ),
  ...spelled('boolean', 'boolean', 'bool'),
  ...spelled('bigint', 'bigint', 'BigInteger'),
  ...spelled('Date', 'Date', 'DateTime', 'DateTimeOffset'),
  ...spelled('URL', 'URL', 'Uri'),
  ...spelled('Blob', 'Blob'),
])

const CONTAINERS = new Map([
  ...spelled('Array', 'Array', 'List', 'IList', 'ICollection', 'IEnumerable'),
  ...spelled('ReadonlyArray', 'ReadonlyArray', 'IReadOnlyList', 'IReadOnlyCollection'),
  ...spelled('Set', 'Set', 'HashSet', 'ISet'),
  ...spelled('Map', 'Map'),
  ...spelled('Record', 'Record', 'Dictionary', 'IDictionary'),
])

export const TYPE_NAMES: readonly string[] = [...SCALARS.keys(), ...CONTAINERS.keys()]

/** Nothing for a type of another language. `isModel` tells the names that may stand as type arguments. */
export function mappedTypeOf(
  expression: TypeExpression,
  isModel: (name: string) => boolean,
  isArgument = false,
): MappedType | undefined {
  const { module, dimensions } = expression
  if (dimensions) {
    const element = mappedTypeOf({ ...expression, dimensions: dimensions - 1 }, isModel, true)
    return element && { kind: 'Array', element }
  }
  const all = expression.arguments.map((argument) => mappedTypeOf(argument, isModel, true))
  const typeArguments = all.filter((argument) => argument !== undefined)
  if (typeArguments.length < all.length) return undefined
  if (module !== undefined)
    return { kind: 'external', external: { module, name: expression.name }, arguments: typeArguments }

  const name = expression.name.replace(/^System\./, '')
  const [scalar, container] = [SCALARS.get(name), CONTAINERS.get(name)]
  if (scalar) return scalar === 'number' ? { kind: scalar, name } : { kind: scalar }
  // The keys of a JSON object are text, so of a map's arguments only the last counts.
  if (container) return { kind: container, element: typeArguments.at(-1) ?? { kind: 'wildcard' } }
  return isArgument && isModel(name) ? { kind: 'model', name } : undefined
}

export function is64Bit(format: string | undefined): boolean {
  return /^(?:[us]?(?:int|fixed)64|u?long)$/i.test(format ?? '')
}

/** Whether another language's number stands for more digits than a `number` holds, in text of this format. */
export function needsBigint(name: string, format: string | undefined): boolean {
  if (is64Bit(format)) return name !== 'number'
  return /^u?long$/.test(name) && !/int(?:8|16|32)$/i.test(format ?? '')
}

export function externalsIn({ module, name, arguments: inner }: TypeExpression): External[] {
  return [...(module === undefined ? [] : [{ module, name }]), ...inner.flatMap(externalsIn)]
}

export function externalKey({ module, name }: External): string {
  return `${module}#${name}`
}

/** Whether a mapping that says `name` means this model: `PetOwner` means `pet_owner`. */
export function isNamed(model: Model, name: string): boolean {
  return model.name === name || model.rename === name || pascalCase(model.name) === name
}
