import type { Json, TypeTarget } from '../../model/schema.ts'
import type { RuleEntry } from '../file.ts'
import type { Rule } from '../types.ts'
import type { CheckedFile } from './check.ts'
import { readPhrase, reportIgnored, withSchema } from './phrases.ts'
import { readType } from './syntax/type.ts'
import { defined } from './values.ts'

export function readRules(file: CheckedFile, rules: Record<string, RuleEntry>): Rule[] {
  return Object.entries(rules).map(([path, entry]) => ({
    path: path.trim(),
    at: file.at(rules, path),
    ...defined({
      include: entry.include,
      name: entry.name?.trim() || undefined,
      description: entry.description,
      type: readTarget(file, entry),
      default: entry.default as Json | undefined,
      format: entry.format,
      validation: entry.validation,
    }),
  }))
}

function readTarget(file: CheckedFile, entry: RuleEntry): TypeTarget | undefined {
  if (entry.type?.trim()) {
    const at = file.at(entry, 'type')
    const type = readPhrase(file, entry.type, at, readType)
    return type && withSchema(file, type, entry, at)
  }
  if (entry.schema !== undefined) {
    const hint = 'Add the type that the schema gives, as in "type: ./money#Money".'
    reportIgnored(file, file.at(entry, 'schema'), '"schema" is ignored: the rule has no "type".', hint)
  }
  return undefined
}
