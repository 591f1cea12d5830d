import { addProbe, load, STYLES } from '../../support/csharp.mjs'
import { compile } from '../../support/dotnet.mjs'

const styles = Object.values(STYLES)
const counts = { properties: 0, vague: 0 }

/** A description's name picks its style, so it has the same one in every run. */
export function optionsFor(name) {
  const style = styles[Buffer.from(name).reduce((sum, byte) => sum + byte) % styles.length]
  return { mapping: { global: { namespace: name, ...style } } }
}

export function check(folder, outputs) {
  for (const { files } of outputs) for (const { content } of files) countVague(content)
  addProbe(folder)
  const problems = compile(folder, { isProgram: true })
  return problems.length ? problems : load(folder)
}

/** Compiling must not be bought with vagueness. */
function countVague(text) {
  for (const [, type] of text.matchAll(
    /^ +\[(?:property: )?JsonProperty.*\n(?: +\[.*\n)* +(?:public )?(?:required )?(\S+)/gm,
  )) {
    counts.properties++
    if (/^(?:List<)*object\b/.test(type)) counts.vague++
  }
}

export const summary = () =>
  `of ${counts.properties} properties, ${counts.vague} are object or a list of object`
