import type { Schema } from '../../../model/schema.ts'
import { createContext } from '../shape/build.ts'
import type { Shape } from '../shape/types.ts'
import type { SectionWriter } from './section.ts'

/** Prints a `readOnly` property inside a request, where its value is as a response gave it. */
export function asRead<T>(schemas: Schema[], writer: SectionWriter, print: (shape: Shape) => T): T {
  const { view } = writer
  writer.view = 'read'
  const printed = print(createContext(writer.inputs, 'read', 'text').shapeOf(schemas))
  writer.view = view
  return printed
}
