// Builds the C# for OCPP 1.6 in the classic and the modern style, and sends a message through each.
//   node test/conformance/csharp.mjs <folder of schemas>
import { deepEqual } from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { generate } from '../../dist/index.js'
import { addProbe, load, probe, STYLES } from '../support/csharp.mjs'
import { build, projectFile } from '../support/dotnet.mjs'

const input = resolve(process.argv[2])
const root = mkdtempSync(join(tmpdir(), 'ocpp-'))
const styles = ['Classic', 'Modern']
const start = {
  connectorId: 0,
  idTag: 'tag',
  meterStart: 0,
  timestamp: '2020-01-02T03:04:05Z',
  reservationId: 1,
}
try {
  for (const style of styles) {
    const mapping = { global: { namespace: style, ...STYLES[style] } }
    await generate({ root, input, mapping, target: 'csharp', outDir: style, cache: false })
  }
  writeFileSync(join(root, 'App.csproj'), projectFile({ isProgram: true }))
  addProbe(root)
  deepEqual(build(root), [])
  deepEqual(load(root), [])
  for (const style of styles) {
    const message = (type, value) => ({ ...STYLES[style], type: `${style}.${type}`, value })
    const [good, bad, empty] = probe(root, [
      message('StartTransactionRequest', start),
      message('StartTransactionRequest', { ...start, idTag: 'a'.repeat(21) }),
      message('HeartbeatRequest', {}),
    ])
    deepEqual([good.value, good.errors, empty.value], [start, [], {}])
    deepEqual(bad.errors, ['IdTag: Must be no more than 20 characters long'])
  }
  console.log('OCPP builds without warnings and round-trips, in both styles')
} finally {
  rmSync(root, { recursive: true })
}
