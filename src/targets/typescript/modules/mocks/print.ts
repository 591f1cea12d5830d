import { brokenList, call, list, record } from '../../print/layout.ts'
import { literal, valueKey } from '../../print/literal.ts'
import type { SectionWriter } from '../../print/section.ts'
import type { ViewNames } from '../../survey/names.ts'
import type { Entry, Template } from './template.ts'

export function mockName({ type }: ViewNames): string {
  return `mock${type}`
}

/** A template as the runtime's `fill` takes it. An object that is a whole model has a line for each property. */
export function printTemplate(template: Template, writer: SectionWriter, isWhole = false): string {
  const print = (inner: Template): string => printTemplate(inner, writer)
  switch (template.kind) {
    case 'value':
      return literal(template.value)
    case 'maker':
      return template.args
        ? call(writer.helper(template.name), ...template.args.map(String))
        : writer.helper(template.name)
    case 'model': {
      const summary = writer.inputs.summary(template.id)
      const specifier = mockName(summary[writer.view] ?? summary.read)
      writer.import({ module: 'mocks', file: summary.file, specifier, isType: false })
      return specifier
    }
    case 'object':
      return isWhole
        ? brokenList('{', printEntries(template.entries, writer), '}')
        : record(printEntries(template.entries, writer))
    case 'tuple':
      return list(template.items.map(print))
    case 'list':
      return call(
        writer.helper('list'),
        print(template.item),
        ...(template.count ? [`${template.count}`] : []),
      )
    case 'pick': {
      const members = [...new Set(template.members.map(print))]
      return members.length > 1 ? call(writer.helper('pick'), ...members) : (members[0] as string)
    }
    case 'example':
      return call(writer.helper('example'), literal(template.value), print(template.other))
    case 'unmet':
      return template.nearest ? print(template.nearest) : writer.helper('impossible')
    default:
      return call(
        writer.helper(template.kind),
        print(template.inner),
        ...(template.last ? [print(template.last)] : []),
      )
  }
}

function printEntry(name: string, value: string): string {
  const key = valueKey(name)
  const isHelper = key === value && /^[a-z]/.test(key) && !/^(?:true|false|null)$/.test(key)
  return isHelper ? key : `${key}: ${value}`
}

function printEntries(entries: Entry[], writer: SectionWriter): string[] {
  return entries.map(({ name, template }) => printEntry(name, printTemplate(template, writer)))
}
