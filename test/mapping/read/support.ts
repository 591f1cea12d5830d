import { readMappings } from '../../../src/mapping/read/index.ts'
import { toDiagnostics } from '../../../src/source/diagnose.ts'
import { createReader } from '../../../src/source/reader.ts'
import { brief } from '../../source/support.ts'
import { project } from '../../support/project.ts'

/** One run. `plain` is the mapping without its places. */
export function run(reader, sources) {
  const session = reader.begin()
  const problems = []
  const { mapping, parsed } = readMappings(sources, session, (problem) => problems.push(problem))
  const diagnostics = toDiagnostics(problems, session)
  const plain = JSON.parse(JSON.stringify(mapping))
  return { mapping, plain, parsed, session, diagnostics, found: brief(diagnostics) }
}

/** Reads the files of a new project, by default all of them in order. */
export function read(files, sources = Object.keys(files)) {
  return run(createReader({ root: project(files), input: 'api.yaml' }), sources)
}

export function readYaml(text) {
  return read({ 'm.yaml': text })
}

export function readInline(...objects) {
  return run(createReader({ root: '.', input: 'api.yaml' }), objects)
}

export function type(name, rest = {}) {
  return { name, arguments: [], dimensions: 0, ...rest }
}
