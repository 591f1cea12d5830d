import { reachable } from '../../../model/traverse/graph.ts'
import { printModelConversion } from '../print/conversion.ts'
import { functionHead } from '../print/layout.ts'
import { CONVERSIONS, type ModelConversions, type PlacedSection, type Section } from '../print/section.ts'
import type { ShapedModel } from '../shape/model.ts'
import type { Printing } from './contract.ts'

export function printConversions(
  model: ShapedModel,
  { newWriter, templates }: Printing,
): ModelConversions | undefined {
  if (model.summary.mapping !== 'converts') return undefined
  const entries = model.views.map(({ view, names, shape }) => {
    const writer = newWriter()
    writer.view = view
    const conversion = printModelConversion(model, shape, writer)
    const parameters = ['value: unknown', `${conversion ? '' : '_'}toWire: boolean`]
    const head = functionHead(names.conversion, parameters, 'unknown', writer.isSplit)
    return [names.conversion, writer.finish(templates.render('parts/conversion', { head, conversion }))]
  })
  return { conversions: Object.fromEntries(entries) }
}

/** The models' conversions that these operations reach. Any other would be dead code. */
export function usedConversions(
  operations: PlacedSection[],
  models: ReadonlyMap<string, ModelConversions>,
): PlacedSection[] {
  if (!models.size) return []
  const sections = new Map([...models.values()].flatMap(({ conversions }) => Object.entries(conversions)))
  const files = new Map<string, string>()
  const usedBy = ({ imports }: Section): string[] =>
    imports.flatMap(({ module, file, specifier }) => {
      if (!module || !file.startsWith(`${CONVERSIONS}/`)) return []
      files.set(specifier, file)
      return specifier
    })
  const used = reachable(
    operations.flatMap(({ section }) => usedBy(section)),
    (name) => usedBy(sections.get(name) as Section),
  )
  return [...used].map((name) => ({
    file: files.get(name) as string,
    section: sections.get(name) as Section,
  }))
}
