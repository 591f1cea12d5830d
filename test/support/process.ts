import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Starts a server that picks a free port itself, and prints its address once it listens. */
export function startServer(cwd, command, args, env = process.env) {
  const server = spawn(command, args, { cwd, env })
  let log = ''
  const origin = new Promise((resolve, reject) => {
    server.on('error', reject)
    server.on('close', () => reject(new Error(`The server ended:\n${log}`)))
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        log += chunk
        const [, found] = /(http:\/\/127\.0\.0\.1:\d+)\s/.exec(log) ?? []
        if (found) resolve(found)
      })
    }
  })
  async function stop() {
    if (server.kill('SIGKILL')) await once(server, 'exit')
  }
  return { origin, stop }
}
