// Preloaded into each measured process, to tell its peak memory in kilobytes on descriptor 3.
const { existsSync, readFileSync, writeSync } = require('node:fs')

/** On Linux, `maxRSS` starts at the size of the parent process. */
function peak() {
  const status = '/proc/self/status'
  if (!existsSync(status)) return process.resourceUsage().maxRSS
  return /^VmHWM:\s*(\d+)/m.exec(readFileSync(status, 'utf8'))[1]
}

if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(3, String(peak())))
