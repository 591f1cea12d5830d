import { buildApi } from '../../src/model/build.ts'
import { readDocuments } from '../../src/source/documents.ts'
import { createReader } from '../../src/source/reader.ts'
import { project, writeFiles } from '../support/project.ts'

/** Reads one description after another in one project, each with the memory given. */
export function describer(files = {}, memory = undefined) {
  const root = project(files)
  return async (description) => {
    writeFiles(root, { 'api.json': description })
    const problems = []
    const session = createReader({ root, input: 'api.json' }).begin()
    const build = (documents, report) => buildApi(documents, report, memory)
    const { result } = await readDocuments(session, (problem) => problems.push(problem), build)
    return { problems, api: JSON.parse(JSON.stringify({ ...result, models: [...result.models.values()] })) }
  }
}
