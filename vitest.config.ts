import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const startsPrograms =
  /support\/(?:browser|cli|threads|exports)\.ts|programs\.mjs|node:child_process|\b(?:build|exportOf)\(/

/** The tests of logic alone: they start no browser and no other program, and export no site. */
const quickTests = (): string[] =>
  readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((file) => `test/${file.replaceAll('\\', '/')}`)
    .filter((file) => /\.test\.tsx?$/.test(file) && !startsPrograms.test(readFileSync(file, 'utf8')))

/** A slow file that started last would leave the other cores idle. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      Number(startsPrograms.test(readFileSync(moduleId, 'utf8')))
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a))
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'quick' ? quickTests() : ['test/**/*.test.{ts,tsx}'],
    // Loading the source again for each file would take longer than these tests do.
    isolate: mode !== 'quick',
    sequence: { sequencer: SlowFirst },
    globalSetup: ['test/support/scratch-root.ts'],
    // Tests spend much of their time waiting for other processes, so even two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, because tests start the real CLI and a real browser on small machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}))
