import type { Value } from '../../classes/types.ts'
import type { JavaType } from '../code.ts'
import type { Declared } from './declarations.ts'

/** A value with its Java type. */
export interface Use {
  value: Value
  type: JavaType
  isMapped?: boolean
  declared?: Declared
  /** The validator has to look inside it. */
  cascades?: boolean
  /** Set if the type's last argument, or its element, is that of an item. */
  item?: Use
}
