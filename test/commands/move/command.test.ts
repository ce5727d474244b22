import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { redirectsJson } from '../../formats/redirects/support.ts'
import { cli } from '../../support/cli.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../../support/sites.ts'
import { navOf, snapshotOf } from './support.ts'

const site = (more = {}) =>
  makeSite({
    'content/docs/a.mdx': page('A'),
    'content/docs/x/index.mdx': page('X', '[a](/docs/a)'),
    'data/docs-nav-data.json': navOf('a', 'x'),
    ...more,
  })

test('--dry-run lists what the move then does, and writes nothing', async () => {
  const root = site()
  const before = snapshotOf(root)
  const args = ['mv', 'content/docs/a.mdx', 'content/docs/b.mdx']
  const dry = await cli([...args, '--dry-run'], { cwd: root })
  expect(snapshotOf(root)).toEqual(before)
  expect(dry.stdout).toContain('content/docs/x/index.mdx:8: /docs/a → /docs/b')
  expect(await cli(args, { cwd: root })).toMatchObject({ status: 0, stdout: dry.stdout })
  expect(read(root, 'content/docs/b.mdx')).toBe(page('A'))
})

test('the site is found from any folder', async () => {
  const root = site()
  await cli(['mv', 'a.mdx', 'b.mdx'], { cwd: join(root, 'content/docs') })
  await cli(['mv', join(root, 'content/docs/b.mdx'), join(root, 'content/docs/c.mdx')], {
    cwd: scratchFolder(),
  })
  expect(read(root, 'data/docs-nav-data.json')).toBe(navOf('c', 'x'))
})

test.each([
  ['content/docs/gone.mdx', 'content/docs/b.mdx', {}, 'no such file'],
  ['data/docs-nav-data.json', 'data/b.json', {}, 'neither a page'],
  ['content/docs/a.mdx', 'content/docs/x/index.mdx', {}, 'exists already'],
  ['content/docs/a.mdx', 'content/docs/x.mdx', {}, 'would be served at /docs/x'],
  ['content/docs/a.mdx', 'content/partials/a.mdx', {}, 'would not be a page'],
  ['content/docs/a.mdx', 'a.mdx', {}, 'would not be a page'],
  ['content/docs/a.mdx', '../a.mdx', {}, 'outside the site'],
  ['content/docs/a.mdx', 'content/docs/x/index.mdx/a.mdx', {}, 'is a file'],
  ['content/docs/x', 'content/docs/x/y', {}, 'into itself'],
  [
    'content/docs/a.mdx',
    'content/docs/o/a.mdx',
    { 'redirects.json': redirectsJson('/docs/o/:p /docs/x') },
    'would hide',
  ],
  ['content/docs/a.mdx', 'content/docs/b.mdx', { 'redirects.json': '[\n{' }, 'redirects.json:2'],
  [
    'content/docs/a.mdx',
    'content/docs/b.mdx',
    { 'redirects.js': 'module.exports = [].concat()' },
    'cannot be edited',
  ],
])('mv %s %s is refused, and changes nothing (%#)', async (from, to, files, message) => {
  const root = site(files)
  const before = snapshotOf(root)
  const { status, stderr } = await cli(['mv', from, to], { cwd: root })
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
  expect(snapshotOf(root)).toEqual(before)
})

test('a write that fails midway undoes the others', async () => {
  const root = site()
  const changes = await planMove(join(root, 'content/docs/a.mdx'), join(root, 'content/docs/new/b.mdx'))
  const before = snapshotOf(writeFiles(root, { 'content/docs/new': 'a file, made since the plan' }))
  expect(() => changes.commit()).toThrow(/nothing was changed/)
  expect(snapshotOf(root)).toEqual(before)
})
