import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/scratch-root.ts'],
    // Tests spend much of their time waiting for other processes, so even two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, because tests start the real CLI and a real browser on small machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
