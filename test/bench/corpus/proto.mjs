import { spawnSync } from 'node:child_process'
import { join } from 'node:path'

export const optionsFor = () => ({})

export function check(folder, outputs) {
  return outputs.flatMap(({ name, files }) => {
    const paths = files.map(({ path }) => path).filter((path) => path.endsWith('.proto'))
    if (paths.length === 0) return []
    const flags = ['--fatal_warnings', '--descriptor_set_out=set.bin']
    const { error, stderr } = spawnSync('protoc', [...flags, ...paths], {
      cwd: join(folder, name),
      encoding: 'utf8',
    })
    if (error) throw error
    return stderr.split('\n').flatMap((line) => (line ? `${name}/${line}` : []))
  })
}
