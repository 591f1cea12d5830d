import { copyFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './dotnet.mjs'

/** The `global` keys of each style. Its name is its namespace. */
export const STYLES = {
  Classic: {},
  Modern: {
    modern: true,
    records: true,
    systemTextJson: true,
    swashbuckleAttributes: true,
    generateEnumTypes: true,
  },
  ClassicText: { systemTextJson: true, generateEnumTypes: true },
  ClassicRecords: { records: true, generateEnumTypes: true, swashbuckleAttributes: true },
  ClassicRecordsText: { records: true, systemTextJson: true },
  ModernClasses: { modern: true, generateEnumTypes: true },
  ModernClassesText: { modern: true, systemTextJson: true },
  ModernRecords: { modern: true, records: true },
}

/** Adds the program that `load` and `probe` talk to. Call it before compiling. */
export function addProbe(folder) {
  copyFileSync(join(import.meta.dirname, 'Probe.cs'), join(folder, 'Probe.cs'))
}

/** Makes each validator, and asks the serialiser for each model's contract. Returns what failed. */
export function load(folder) {
  return run(folder).split('\n').filter(Boolean)
}

/** Reads each `value` as its `type`, validates it, and writes it again. */
export function probe(folder, cases) {
  const texts = cases.map(({ type, value, systemTextJson }) => ({
    type,
    json: JSON.stringify(value),
    systemTextJson,
  }))
  writeFileSync(join(folder, 'bin/cases.json'), JSON.stringify(texts))
  return JSON.parse(run(folder, 'bin/cases.json')).map(({ json, ...result }) => ({
    ...result,
    value: json && JSON.parse(json),
  }))
}
