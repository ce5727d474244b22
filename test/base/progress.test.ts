import { expect, onTestFinished, test, vi } from 'vitest'
import { startProgress } from '../../src/base/terminal.ts'

test('in a log, progress is a plain line every five seconds', () => {
  vi.useFakeTimers()
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  onTestFinished(() => {
    write.mockRestore()
    vi.useRealTimers()
  })
  const progress = startProgress('Reading pages', 12)
  for (let page = 0; page < 12; page++) {
    vi.advanceTimersByTime(1000)
    progress.advance()
  }
  progress.finish()
  expect(write.mock.calls.flat()).toEqual(['Reading pages 5/12\n', 'Reading pages 10/12\n'])
})
