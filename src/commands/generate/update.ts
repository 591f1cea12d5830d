import type { Diagnostic } from '../../diagnostics/types.ts'
import type { Built } from '../../engine/engine.ts'
import type { Stats } from '../../engine/types.ts'
import { duration, tally } from '../wording.ts'
import type { Job } from './jobs.ts'

export interface Update {
  diagnostics: Diagnostic[]
  /** One line. */
  summary: string
  /** Whether any file was written or removed. */
  isChange: boolean
}

/** Writes the output of every job. */
export async function update(jobs: readonly Job[]): Promise<Update> {
  const start = Date.now()
  const results: Built[] = []
  for (const job of jobs) results.push(await job.write())
  const sum = (key: keyof Stats): number => results.reduce((total, { stats }) => total + stats[key], 0)
  const [written, removed] = [sum('written'), sum('removed')]
  const isChange = written + removed > 0

  const diagnostics = diagnosticsOf(results)
  const what = describe(jobs, results)
  const counts = [isChange && `${written} written`, removed > 0 && `${removed} removed`, tally(diagnostics)]
  const details = [...counts.filter(Boolean), duration(Date.now() - start)].join(', ')
  return { diagnostics, summary: `${isChange ? 'Generated' : 'Up to date:'} ${what} (${details})`, isChange }
}

export function describe(jobs: readonly Job[], results: readonly Built[]): string {
  return jobs.map((job, index) => job.describe(results[index]?.output.count ?? 0)).join(' and ')
}

/** Each diagnostic once. The jobs read the same description, so most of theirs are alike. */
export function diagnosticsOf(results: readonly Built[]): Diagnostic[] {
  const all = results.flatMap(({ diagnostics }) => diagnostics)
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]
}
