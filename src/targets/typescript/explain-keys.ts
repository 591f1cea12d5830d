import type { Place } from '../../diagnostics/place.ts'
import type { Reason } from '../../mapping/explanation.ts'
import type { Mapping, MappingOptions } from '../../mapping/types.ts'
import type { Schema } from '../../model/schema.ts'
import { propertyKey } from './mapped/property-names.ts'

/** What has become of one place. */
export interface Shaped {
  /** As rules and lines left it. */
  before: Schema
  /** In the end: its schema, and all that this extends. */
  line: Schema[]
  /** For a property that no rule names: its names on the wire and in code. */
  names: [name: string, key: string] | undefined
  /** The type that `inline-types` has made of it. */
  ownType: string | undefined
  hasTitleKeys: boolean
}

/** The keys under `typescript` that have shaped a place. */
export function keyReasons(shaped: Shaped, { options, places }: Mapping): Reason[] {
  const { before, line, names: [name, key] = [], ownType, hasTitleKeys } = shaped
  const reasons: Reason[] = []
  const add = (option: keyof MappingOptions, text: string): void =>
    void reasons.push({ text, at: places[option] as Place })

  if (options.propertyNames === 'camel' && name !== undefined && propertyKey(name) !== name) {
    const wish = `name: "${propertyKey(name)}", by "property-names: camel"`
    add('propertyNames', key === name ? `✗ ${wish}, would clash` : `✓ ${wish}`)
  }
  if (ownType !== undefined) add('inlineTypes', `✓ the type ${ownType}, by "inline-types: named"`)
  if (hasTitleKeys) add('enumKeys', '✓ keys from the titles, by "enum-keys: title"')
  if (options.oneOf === 'any' && before.oneOf) add('oneOf', '✓ several members may match, by "one-of: any"')
  for (const format of new Set(line.flatMap(({ uncheckedFormat }) => uncheckedFormat ?? [])))
    add('uncheckedFormats', `✓ the format "${format}" is not checked, by "unchecked-formats"`)
  return reasons
}
