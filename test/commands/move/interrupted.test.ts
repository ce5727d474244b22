import { cpSync, existsSync, readlinkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { undoInterruptedMove } from '../../../src/commands/move/journal.ts'
import { redirectsJson } from '../../formats/redirects/support.ts'
import { cli } from '../../support/cli.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../../support/sites.ts'
import { findingsOf, moveCleanly, navOf, snapshotOf } from './support.ts'

const site = (more = {}) =>
  makeSite({
    'content/docs/a.mdx': page('A', '[b](./b)'),
    'content/docs/b.mdx': page('B', '[a](./a)'),
    'data/docs-nav-data.json': navOf('a', 'b'),
    ...more,
  })
const move = ['mv', 'content/docs/a.mdx', 'content/docs/deep/er/a.mdx']

const signaller = join(
  makeSite({
    'signal.mjs': `
      import fs from 'node:fs'
      import { syncBuiltinESMExports } from 'node:module'
      const { renameSync } = fs
      let left = Number(process.env.RENAMES)
      fs.renameSync = (...paths) => {
        if (left-- === 0) process.kill(process.pid, process.env.SIGNAL)
        renameSync(...paths)
      }
      syncBuiltinESMExports()`,
  }),
  'signal.mjs',
)

/** Runs the move, which gets a signal once it has renamed this many files into place. */
const interrupted = (cwd, signal, renames) =>
  cli(move, {
    cwd,
    env: { NODE_OPTIONS: `--import ${pathToFileURL(signaller)}`, SIGNAL: signal, RENAMES: renames },
  })

test.each(['SIGINT', 'SIGTERM'])('a move that gets %s is finished', async (signal) => {
  const root = site()
  await interrupted(root, signal, 2)
  expect(read(root, 'content/docs/deep/er/a.mdx')).toContain('(../../b)')
  expect(existsSync(join(root, '.plumbdoc-move'))).toBe(false)
  expect(await findingsOf(root)).toEqual([])
})

test.each([1, 2, 3, 4, 5])('a move that is killed at step %i is undone whole', async (step) => {
  const root = site()
  const before = snapshotOf(root)
  expect((await interrupted(root, 'SIGKILL', step)).status).toBeNull()
  undoInterruptedMove(root)
  expect(snapshotOf(root)).toEqual(before)
})

test('a killed move that is run again ends as one that was never stopped', async () => {
  const [root, calm] = [site(), site()]
  await Promise.all([interrupted(root, 'SIGKILL', 3), cli(move, { cwd: calm })])
  expect(await cli(move, { cwd: root })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('undone'),
  })
  expect(snapshotOf(root)).toEqual(snapshotOf(calm))
})

test('undoing keeps an edit made since, and a copy of the record changes nothing', async () => {
  const [root, copy] = [site(), scratchFolder()]
  await interrupted(root, 'SIGKILL', 4)
  cpSync(root, copy, { recursive: true })
  expect(() => undoInterruptedMove(copy)).toThrow(/another folder/)
  writeFiles(root, { 'content/docs/b.mdx': 'Mine.' })
  expect(undoInterruptedMove(root)[1]).toContain('content/docs/b.mdx has been edited since')
  expect(read(root, 'content/docs/b.mdx')).toBe('Mine.')
})

test('symbolic links keep their files, whichever moves', async () => {
  const root = site({
    'NEWS.mdx': page('News'),
    'data/docs-nav-data.json': navOf('a', 'b', 'news', 'latest'),
  })
  symlinkSync('../../NEWS.mdx', join(root, 'content/docs/news.mdx'))
  symlinkSync('news.mdx', join(root, 'content/docs/latest.mdx'))
  await moveCleanly(root, 'content/docs/news.mdx', 'content/docs/about/news.mdx')
  expect(readlinkSync(join(root, 'content/docs/about/news.mdx'))).toBe('../../../NEWS.mdx')
  expect(readlinkSync(join(root, 'content/docs/latest.mdx'))).toBe('about/news.mdx')
})

test.each(['rake:task', 'c++', 'a(b)'])('a page can move to the name %s, and on from it', async (name) => {
  const root = site({
    'redirects.json': redirectsJson('/docs/first /docs/a'),
    'plumbdoc.config.json': '{ "rules": { "unportable-url": "off" } }',
  })
  await moveCleanly(root, 'content/docs/a.mdx', `content/docs/${name}.mdx`)
  await moveCleanly(root, `content/docs/${name}.mdx`, 'content/docs/z.mdx')
  const destinations = JSON.parse(read(root, 'redirects.json')).map(({ destination }) => destination)
  expect(destinations).toEqual(['/docs/z', '/docs/z', '/docs/z'])
})
