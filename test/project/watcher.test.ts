import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Watcher } from '../../src/project/watcher.ts'
import { makeSite, writeFiles } from '../support/sites.ts'

test.each([false, true])(
  'sees pages, and neither exports nor hidden files (recursive: %s)',
  async (recursive) => {
    const root = makeSite({
      'docs/deep/a.md': '',
      'out/.plumbdoc-export': '',
      'out/a.html': '',
      '.cache/a': '',
    })
    const seen = new Set()
    const watcher = new Watcher((path) => seen.add(path), recursive)
    onTestFinished(() => watcher.close())
    watcher.cover([root], [])
    await vi.waitFor(() => {
      writeFiles(root, { 'out/a.html': 'A', '.cache/a': 'A', 'docs/deep/a.md': 'A' })
      expect([...seen]).toEqual([join(root, 'docs/deep/a.md')])
    }, 10_000)
  },
)
