import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/scratch-root.ts'],
    // Generous, because tests start the real CLI and a real browser on small machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
