import {
  chmodSync,
  cpSync,
  existsSync,
  linkSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Cache } from '../../../src/base/files/cache.ts'
import { ExportFolder } from '../../../src/commands/build/export-folder.ts'
import { siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { fingerprints } from '../../support/exports.ts'
import { makeSite, read, scratchFolder, writeFiles } from '../../support/sites.ts'

function publish(out, files, site = scratchFolder()) {
  const folder = new ExportFolder(out, site)
  try {
    for (const [file, content] of Object.entries(files)) folder.write(file, content)
    return folder.publish()
  } finally {
    folder.discard()
  }
}

function exportOf(files) {
  const out = join(scratchFolder(), 'www')
  publish(out, files)
  return out
}

const filesIn = (out) => Object.keys(fingerprints(out)).filter((file) => file !== '.plumbdoc-export')

test('in a folder that an export was copied to, only its files are deleted', () => {
  const www = makeSite({ 'news/today.html': 'mine', 'docs/notes.txt': 'mine' })
  cpSync(exportOf({ 'docs/a.html': 'a', 'old/b.html': 'b', 'c.html': 'c' }), www, { recursive: true })
  writeFiles(www, { 'c.html': 'mine now' })
  expect(publish(www, { 'docs/d.html': 'd' })).toEqual([expect.stringMatching(/c\.html .* edited/)])
  expect(filesIn(www)).toEqual(['c.html', 'docs/d.html', 'docs/notes.txt', 'news/today.html'])
  expect(existsSync(join(www, 'old'))).toBe(false)
})

test.each([
  ['robots.txt', 'robots.txt'],
  ['docs', 'docs/a.html'],
  ['docs/mine.txt', 'docs'],
])("the user's %s stops a build that would write %s", (own, written) => {
  const out = writeFiles(exportOf({ 'index.html': 'one' }), { [own]: 'mine' })
  const before = fingerprints(out)
  expect(() => publish(out, { 'index.html': 'two', [written]: 'new' })).toThrow(/was not written by plumbdoc/)
  expect(fingerprints(out)).toEqual(before)
})

test('nothing is written or deleted through a symbolic link', () => {
  const [out, elsewhere] = [exportOf({ 'docs/a.html': 'a' }), join(scratchFolder(), 'docs')]
  renameSync(join(out, 'docs'), elsewhere)
  symlinkSync(elsewhere, join(out, 'docs'))
  expect(() => publish(out, { 'docs/a.html': 'b' })).toThrow(/was not written by plumbdoc/)
  publish(out, { 'index.html': 'x' })
  expect(read(elsewhere, 'a.html')).toBe('a')
})

test.each([[{}], [{ CNAME: 'mine' }]])(
  'beside %j, a rebuild keeps permissions and unchanged files',
  (own) => {
    const out = scratchFolder()
    chmodSync(out, 0o2775)
    publish(out, { same: 'same', changed: 'one', 'was/folder': 'x', 'was-file': 'x' })
    const { ino, mtimeMs } = statSync(join(writeFiles(out, own), 'same'))
    publish(out, { same: 'same', changed: 'two', was: 'file', 'was-file/in': 'folder' })
    expect(statSync(join(out, 'same'))).toMatchObject({ ino, mtimeMs })
    expect([statSync(out).mode & 0o7777, read(out, 'changed')]).toEqual([0o2775, 'two'])
    expect(filesIn(out)).toEqual([...Object.keys(own), 'changed', 'same', 'was', 'was-file/in'])
  },
)

test('a page and its duplicate are separate files, also where an earlier release had linked them', () => {
  const out = exportOf({ 'a.html': 'one', 'a/index.html': 'one' })
  rmSync(join(out, 'a/index.html'))
  linkSync(join(out, 'a.html'), join(out, 'a/index.html'))
  const folder = new ExportFolder(out, scratchFolder())
  folder.write('a.html', 'one')
  folder.duplicate('a/index.html', 'a.html')
  folder.publish()
  writeFiles(out, { 'a.html': 'edited' })
  expect(read(out, 'a/index.html')).toBe('one')
})

test('a file that changed is written again, though its size and date are as they were', () => {
  const [out, site] = [join(scratchFolder(), 'www'), scratchFolder()]
  const make = vi.fn(() => 'one')
  const build = () => {
    const folder = new ExportFolder(out, site, new Cache(site, {}))
    folder.provide('a.html', { key: 'same', make })
    folder.publish()
    folder.discard()
  }
  const backdate = () => utimesSync(join(out, 'a.html'), 1000, 1000)
  build()
  backdate()
  build()
  make.mockClear()
  build()
  expect(make).not.toHaveBeenCalled()
  writeFiles(out, { 'a.html': 'two' })
  backdate()
  build()
  expect(read(out, 'a.html')).toBe('one')
})

test('a file that another build replaces in the meantime is written after all', () => {
  const out = exportOf({ 'a.html': 'one', 'b.html': 'one' })
  const slow = new ExportFolder(out, scratchFolder())
  for (const file of ['a.html', 'b.html']) slow.write(file, 'one')
  publish(out, { 'a.html': 'other' })
  slow.publish()
  expect([read(out, 'a.html'), read(out, 'b.html')]).toEqual(['one', 'one'])
})

test('an export goes into a folder beside which nothing can be written', () => {
  // Permissions do not stop root, but a name with no room for a suffix does.
  const name = 'w'.repeat(250)
  const parent = makeSite({ [`${name}/.gitkeep`]: '' })
  const out = join(parent, name)
  chmodSync(parent, 0o555)
  onTestFinished(() => chmodSync(parent, 0o755))
  for (const text of ['one', 'two']) publish(out, { 'a.html': text })
  expect(readdirSync(out).sort()).toEqual(['.gitkeep', '.plumbdoc-export', 'a.html'])
  expect(read(out, 'a.html')).toBe('two')
})

test('an export that a killed build had moved aside is put back', () => {
  const out = exportOf({ 'a.html': 'one' })
  renameSync(out, join(out, '../.www.plumbdoc-99999999-0123abcd-previous'))
  new ExportFolder(out, scratchFolder()).discard()
  expect([readdirSync(join(out, '..')), read(out, 'a.html')]).toEqual([['www'], 'one'])
})

test('the record names no file, as a hidden page must not be found through it', () => {
  expect(read(exportOf({ 'secret.html': 'x' }), '.plumbdoc-export')).not.toContain('secret')
})

test('a build can be started from inside its export', async () => {
  const dir = siteOf({ 'content/docs/a.mdx': 'One.' })
  publish(join(dir, 'out'), { 'gone/a.html': 'x' }, dir)
  expect(await cli(['build', dir], { cwd: join(dir, 'out/gone') })).toMatchObject({ status: 0 })
  expect(read(dir, 'out/docs/a.html')).toContain('One.')
})
