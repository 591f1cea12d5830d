import { severities } from '../../diagnostics/codes.ts'
import { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import { isFailure } from '../failure.ts'
import type { Library, Revise } from '../resolve/library.ts'
import { Draft } from './draft.ts'
import { Editor } from './editor.ts'
import { type Action, readActions } from './read.ts'

/**
 * Reads overlay files, and gives what applies them to the input. That gives nothing after an error, since
 * complaints about a half-mended description would mislead.
 */
export function readOverlays(ids: readonly string[], library: Library, reportToRun: Report): Revise {
  const { session } = library
  let hasFailed = false
  let addsIdentifiers = false
  const report: Report = (problem) => {
    hasFailed ||= severities[problem.code] === 'error'
    reportToRun(problem)
  }

  function read(id: string): Action[] {
    const file = session.file(id)
    if (isFailure(file)) {
      report({ ...file, at: new Place(id) })
      return []
    }
    const { syntax, value, hasIdentifiers } = library.read(file)
    hasFailed ||= !syntax
    addsIdentifiers ||= hasIdentifiers
    if (session.inputIsFolder()) {
      report({
        code: 'overlay-conflict',
        message: `An overlay applies to one document, but the input "${session.input}" is a folder.`,
        hint: 'Make one file the input, or change the schemas with the rules of a mapping.',
        at: new Place(file.id),
      })
    }
    return syntax ? readActions({ value, at: new Place(file.id) }, report) : []
  }

  const actions = ids.flatMap(read)
  return (parsed) => {
    if (hasFailed) return undefined
    const document = new Draft(parsed.value, new Place(session.input))
    new Editor(document, report).apply(actions)
    if (hasFailed) return undefined
    session.noteRevision((path) => document.find(path).at)
    return { value: document.value, hasIdentifiers: parsed.hasIdentifiers || addsIdentifiers }
  }
}
