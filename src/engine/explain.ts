import { harmless } from '../diagnostics/harmless.ts'
import type { Place } from '../diagnostics/place.ts'
import { toDiagnostics } from '../source/diagnose.ts'
import type { Session } from '../source/reader.ts'
import type { Plan } from '../targets/types.ts'
import { failure, startOf } from './failures.ts'

/** A plan's explanation of a path, with each place as `file:line:column`. */
export async function explain(path: string, plan: Plan, session: Session): Promise<string[]> {
  const explanation = await plan.explain(path)
  if (!Array.isArray(explanation)) {
    throw failure({ ...explanation, at: { ...startOf('<path>'), text: path } })
  }
  const where = (at: Place): string[] =>
    toDiagnostics([{ code: 'mapping-trace', message: '', hint: '', at }], session).map(
      ({ file, line, column }) => `(${file}:${line}:${column})`,
    )
  return explanation.map(({ text, at }) => [harmless(text), ...(at ? where(at) : [])].join('  '))
}
