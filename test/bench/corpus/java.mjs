import { compileJava } from '../../support/java.mjs'

const counts = { fields: 0, untyped: 0 }
let runs = 0

/** Every other description gets records and lists, so that both forms of the output are compiled. */
export function optionsFor(name) {
  const options = {
    'package-name': name,
    'model-unreferenced': true,
    'bean-validation': 'jakarta',
    'one-of-interface': true,
    'response-interface': true,
    javadoc: true,
  }
  const map = {
    result: 'org.springframework.http.ResponseEntity',
    types: [{ type: 'array => java.util.List' }],
  }
  return { mapping: runs++ % 2 ? { options: { ...options, 'model-type': 'record' }, map } : { options } }
}

export function check(folder, outputs) {
  for (const { content } of outputs.flatMap(({ files }) => files)) {
    for (const [, type] of content.matchAll(/^ {4}@JsonProperty.*\n {4}(?:private )?(?!public )(.*)/gm)) {
      counts.fields++
      if (/^(?:List<)*Object\b/.test(type)) counts.untyped++
    }
  }
  return compileJava(folder)
}

export const summary = () => `of ${counts.fields} fields, ${counts.untyped} are Object or a list of Object`
