import { statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { Cache } from '../../src/base/files/cache.ts'
import { FileHashes } from '../../src/base/files/file-hashes.ts'
import { OverlayFs } from '../../src/base/files/overlay-fs.ts'
import { Sources } from '../../src/base/files/sources.ts'
import { hashOf } from '../../src/base/hash.ts'
import { makeSite } from '../support/sites.ts'

afterEach(() => vi.useRealTimers())

/** One run, which starts so many milliseconds after the page was last changed. */
function run(root: string, delay: number, disk?: OverlayFs): { hash: string; wasRead: boolean } {
  vi.setSystemTime(statSync(join(root, 'a.md')).ctimeMs + delay)
  const sources = new Sources(root, disk)
  const hashes = new FileHashes(sources, new Cache(root, { cacheDir: join(root, '.cache') }), 'files')
  const hash = hashes.hash('a.md')
  hashes.save(() => true)
  return { hash, wasRead: sources.holds('a.md') }
}

test('an untouched file is read once', () => {
  const root = makeSite({ 'a.md': 'one' })
  expect(run(root, 5000)).toEqual({ hash: hashOf('one'), wasRead: true })
  expect(run(root, 6000)).toEqual({ hash: hashOf('one'), wasRead: false })
})

test('a file that was written just before it was read is read again', () => {
  const root = makeSite({ 'a.md': 'one' })
  run(root, 3)
  expect(run(root, 5000).wasRead).toBe(true)
})

test('an edit is seen although it keeps the size and the date', () => {
  const root = makeSite({ 'a.md': 'one' })
  const path = join(root, 'a.md')
  utimesSync(path, 1000, 1000)
  run(root, 5000)
  const before = statSync(path).ctimeMs
  while (statSync(path).ctimeMs === before) {
    writeFileSync(path, 'two')
    utimesSync(path, 1000, 1000)
  }
  expect(run(root, 5000).hash).toBe(hashOf('two'))
})

test("an editor's unsaved text is neither hidden by the file's hash nor remembered as it", () => {
  const root = makeSite({ 'a.md': 'one' })
  const unsaved = new OverlayFs(new Map([[join(root, 'a.md'), Buffer.from('two')]]))
  expect(run(root, 5000, unsaved).hash).toBe(hashOf('two'))
  expect(run(root, 5000).hash).toBe(hashOf('one'))
  expect(run(root, 5000, unsaved).hash).toBe(hashOf('two'))
})
