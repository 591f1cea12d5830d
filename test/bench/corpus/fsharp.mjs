import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, projectFile } from '../../support/dotnet.mjs'

export const optionsFor = (name) => ({ mapping: { global: { namespace: name } } })

export function check(folder, outputs) {
  const sources = outputs.map(({ name }) => `${name}/Models.fs`)
  writeFileSync(join(folder, 'App.fsproj'), projectFile({ packages: {}, sources }))
  return build(folder)
}
