import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile, run } from '../../support/dotnet.mjs'

const STYLES = [
  {},
  { modern: true, records: true, systemTextJson: true, swashbuckleAttributes: true, generateEnumTypes: true },
  { modern: true, generateEnumTypes: true },
  { records: true, systemTextJson: true },
  { modern: true, records: true, generateEnumTypes: true },
]
const counts = { properties: 0, vague: 0 }

/** A description's name picks its style, so it has the same one in every run. */
export function optionsFor(name) {
  const style = STYLES[Buffer.from(name).reduce((sum, byte) => sum + byte) % STYLES.length]
  return { mapping: { global: { namespace: name, ...style } } }
}

/** Compiles without warnings, then makes each validator and asks the serialiser for each model's contract. */
export function check(folder, outputs) {
  for (const { files } of outputs) for (const { content } of files) countVague(content)
  copyFileSync(join(import.meta.dirname, '../../support/Probe.cs'), join(folder, 'Probe.cs'))
  const problems = compile(folder, { isProgram: true })
  return problems.length ? problems : run(folder).split('\n').filter(Boolean)
}

/** Compiling must not be bought with vagueness. */
function countVague(text) {
  for (const [, type] of text.matchAll(/^ +\[(?:property: )?JsonProperty.*\n(?: +\[.*\n)* +(?:public )?(?:required )?(\S+)/gm)) {
    counts.properties++
    if (/^(?:List<)*object\b/.test(type)) counts.vague++
  }
}

export const summary = () => `of ${counts.properties} properties, ${counts.vague} are object or a list of object`
