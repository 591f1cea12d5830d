import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The native compiler is written in Go, whose default is to save memory at the cost of time.
    env: { GOGC: '400' },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/system', 'test/bench'],
          isolate: false,
          // No unit test trusts a certificate, and reading more certificates can take a child process longer than its work.
          env: { NODE_EXTRA_CA_CERTS: '' },
          setupFiles: ['test/support/setup.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'system', include: ['test/system/**/*.test.ts'], testTimeout: 300_000 },
      },
    ],
  },
})
