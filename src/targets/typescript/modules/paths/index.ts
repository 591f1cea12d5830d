import { emptyMapping } from '../../../../mapping/read/empty.ts'
import type { Outline } from '../../../../model/api.ts'
import { recall } from '../../../../model/memory.ts'
import { reachable } from '../../../../model/traverse/graph.ts'
import { heirsByParent } from '../../../../model/traverse/heirs.ts'
import { fingerprint } from '../../../fingerprint.ts'
import { docsOf } from '../../shape/field.ts'
import { createInputTable } from '../../survey/inputs.ts'
import { styleOf } from '../../survey/style.ts'
import { survey } from '../../survey/survey.ts'
import type { Standalone } from '../contract.ts'
import { arrange, type Contents, type ItemSection, itemUnit } from './arrange.ts'
import { type ModelName, nameModels } from './names.ts'
import { chosenItems, type Entry, Parts, SECTIONS, type SectionName } from './parts.ts'
import { PathsWriter, type PrintedEntry, unitOf } from './print.ts'
import { viewModels } from './view.ts'

/** The keys of inputs beside those of the usual table. */
const ENTRY = 'entry:'
const NAME = 'name:'

/** `paths`: the types of openapi-typescript. A unit is a model, a component, an operation or a path item. */
export default {
  plan({ api, mapping, layout, memory }) {
    const outline = api.outline as Outline
    const keepsAll = mapping.options.modelUnreferenced !== false
    const items: Contents['items'] = {
      paths: chosenItems(outline.paths, api),
      webhooks: chosenItems(outline.webhooks, api),
      pathItems: keepsAll ? outline.components.pathItems : [],
    }
    const parts = new Parts(outline)
    const entries = itemEntries(items, parts)
    const roots = [...entries.keys()]
    const components = new Map<SectionName, string[]>()
    for (const section of SECTIONS) {
      components.set(section, [...outline.components[section].keys()])
      for (const entry of parts.components(section)) entries.set(unitOf(section, entry.key), entry)
    }

    const models = viewModels(outline.models, parts.schemas)
    const surveyed = survey(
      { ...api, models, operations: [] },
      { prefix: '', suffix: '', externals: [], reserved: [] },
    )
    const names = nameModels(models, surveyed)
    for (const { id, name, schema } of models.values()) {
      const { title, description, deprecated, examples } = docsOf([schema])
      const docs = { title, description, deprecated, examples }
      entries.set(unitOf('schemas', id), { key: name, part: { kind: 'schema', schema }, docs })
    }
    const table = createInputTable(models, new Map(), surveyed, styleOf(emptyMapping().options))

    function inputValue(input: string): unknown {
      if (input.startsWith(ENTRY)) return entries.get(input.slice(ENTRY.length))
      return input.startsWith(NAME) ? names.get(input.slice(NAME.length)) : table.valueOf(input)
    }

    /** The units that the file shows. A type that is not exported must be used, so those are shown only on demand. */
    function shown(outputOf: (unit: string) => PrintedEntry): Set<string> {
      const unlisted = new Set(
        [...names].filter(([, { key }]) => key === undefined).map(([id]) => unitOf('schemas', id)),
      )
      const starts = keepsAll ? [...entries.keys()].filter((unit) => !unlisted.has(unit)) : roots
      // An operation that returns a Pet may return a Cat.
      const heirs = new Map<string, string[]>()
      for (const [id, all] of keepsAll ? [] : heirsByParent(models)) {
        const units = all.map(({ model }) => unitOf('schemas', model))
        heirs.set(
          unitOf('schemas', id),
          units.filter((unit) => !unlisted.has(unit)),
        )
      }
      return reachable(starts, (unit) => [...outputOf(unit).mentions, ...(heirs.get(unit) ?? [])])
    }

    return {
      units: [...entries.keys()],
      describe(input) {
        const value = inputValue(input)
        return recall(memory, 'paths', input, value, () => fingerprint(value))
      },
      render(unit) {
        const read = new Set([ENTRY + unit])
        const writer = new PathsWriter(table.track(read), layout, (id) => {
          read.add(NAME + id)
          return names.get(id) as ModelName
        })
        const output = writer.print(entries.get(unit) as Entry)
        return { output, inputs: [...read] }
      },
      arrange(outputOf) {
        const units = shown(outputOf)
        return arrange({ items, models: names, components }, (unit) =>
          units.has(unit) ? outputOf(unit) : undefined,
        )
      },
    }
  },
} satisfies Standalone<PrintedEntry>

function itemEntries(items: Contents['items'], parts: Parts): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  for (const section of Object.keys(items) as ItemSection[]) {
    for (const item of items[section]) {
      entries.set(itemUnit(section, item), parts.parameters(item.parameters))
      for (const operation of item.operations)
        entries.set(itemUnit(section, item, operation), parts.operation(operation))
    }
  }
  return entries
}
