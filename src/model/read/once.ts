import type { Place } from '../../diagnostics/place.ts'
import type { Problem } from '../../diagnostics/types.ts'
import { isSame } from '../same.ts'
import type { Reader } from './reader.ts'

/** Something that a reading learnt from outside its own part of a document. */
interface Question {
  ask(reader: Reader): unknown
  answer: unknown
}

interface Reading<T> {
  result: T
  questions: Question[]
  problems: Problem[]
  /** Why a reference leads nowhere may have changed, though it still does. */
  hasDeadEnd: boolean
}

/**
 * What `read` gives, which is the very object of the last run if `given` and all that it refers to are as they
 * were. Its references are followed again in their order, so files are loaded and models found as in a cold run.
 */
export function readOnce<T>(
  reader: Reader,
  [topic, key]: [topic: string, key: string],
  given: unknown,
  read: (reader: Reader) => T,
): T {
  if (!reader.memory) return read(reader)
  const stillHolds = ({ questions, hasDeadEnd }: Reading<T>): boolean =>
    !hasDeadEnd &&
    questions.every((question) => {
      const before = question.answer
      const now = question.ask(reader)
      if (!isSame(before, now)) return false
      question.answer = now
      return true
    })
  const { result, problems } = reader.memory.recall(topic, key, given, () => record(reader, read), stillHolds)
  for (const problem of problems) reader.report(problem)
  return result
}

function record<T>(reader: Reader, read: (reader: Reader) => T): Reading<T> {
  const questions: Question[] = []
  const problems: Problem[] = []
  let hasDeadEnd = false
  function note<Answer>(question: (reader: Reader) => Answer): Answer {
    const answer = question(reader)
    questions.push({ ask: question, answer })
    return answer
  }

  const result = read({
    report: (problem) => void problems.push(problem),
    readsExamples: reader.readsExamples,
    dialectOf: (file) => note(ask.dialect(file)),
    documents: {
      resolve(ref, from, report) {
        const node = reader.documents.resolve(ref, from, report)
        hasDeadEnd ||= node === undefined
        questions.push({ ask: ask.node(ref, from), answer: node })
        return node
      },
      spelling: (at) => note(ask.spelling(at)),
    },
    models: {
      declared: (name) => note(ask.declared(name)),
      resolve(ref, from, report) {
        const id = reader.models.resolve(ref, from, report)
        hasDeadEnd ||= id === undefined
        questions.push({ ask: ask.model(ref, from), answer: id })
        return id
      },
    },
  })
  return { result, questions, problems, hasDeadEnd }
}

/** Made out here, so that a question holds on to its arguments and to nothing else of its run. */
const ask = {
  dialect: (file: string) => (reader: Reader) => reader.dialectOf(file),
  spelling: (at: Place) => (reader: Reader) => reader.documents.spelling(at),
  declared: (name: string) => (reader: Reader) => reader.models.declared(name),
  // If one of these fails, the part is read anew, and that tells whoever should know.
  node: (ref: string, from: Place) => (reader: Reader) => reader.documents.resolve(ref, from, () => {}),
  model: (ref: string, from: Place) => (reader: Reader) => reader.models.resolve(ref, from, () => {}),
}
