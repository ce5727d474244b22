import { readdirSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const startsPrograms =
  /support\/(?:browser|cli|threads|exports)\.ts|programs\.mjs|node:child_process|\b(?:build|exportOf)\(/

/** These drive a browser, a server or an editor, mostly through a helper of their own. */
const slowFolder = /(?:^|\/)test\/(?:browser|commands|project|render|manual|check\/(?:external|crawl))\//
const isSlow = (file: string): boolean =>
  slowFolder.test(file) || startsPrograms.test(readFileSync(file, 'utf8'))

const quickTests = (): string[] =>
  readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((file) => `test/${file.replaceAll('\\', '/')}`)
    .filter((file) => /\.test\.tsx?$/.test(file) && !isSlow(file))
    // A mocked module would leak into the next file.
    .filter((file) => !readFileSync(file, 'utf8').includes('vi.mock('))

/** A slow file that started last would leave the other cores idle. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files)
    const slow = sorted.filter(({ moduleId }) => isSlow(moduleId))
    return [...new Set([...slow, ...sorted])]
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
