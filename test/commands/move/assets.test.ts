import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { svg } from '../../support/exports.ts'
import { read } from '../../support/sites.ts'
import { moveCleanly } from './support.ts'

const a = 'content/docs/a.mdx'
const start = (files = {}) =>
  siteOf({
    [a]: '[![Flow](/img/flow.svg)](/img/flow.svg) <img alt="x" src="/img/flow.svg" /> ![Near](./near.svg)',
    'public/img/flow.svg': svg(1, 1),
    'content/docs/near.svg': svg(1, 1),
    ...files,
  })

test.each([
  [
    'public/img/flow.svg',
    'public/art/jobs',
    '[![Flow](/art/jobs.svg)](/art/jobs.svg) <img alt="x" src="/art/jobs.svg"',
  ],
  ['public/img', 'public/art', '[![Flow](/art/flow.svg)](/art/flow.svg)'],
  ['content/docs/near.svg', 'content/docs/img/', '![Near](./img/near.svg)'],
])('%s moves to %s with its links', async (from, to, written) => {
  const dir = start()
  await moveCleanly(dir, from, to)
  expect(read(dir, a)).toContain(written)
})

test('an asset is not moved to where it would not be published', async () => {
  const dir = start()
  await expect(planMove(join(dir, 'public/img/flow.svg'), join(dir, 'flow.svg'))).rejects.toThrow(
    'would not be published',
  )
})

test('a logo that the config names is left to the writer', async () => {
  const dir = start({ 'plumbdoc.config.json': '{"theme": {"logo": "/img/flow.svg"}}' })
  const { notes } = await planMove(join(dir, 'public/img'), join(dir, 'public/art'))
  expect(notes).toEqual(['plumbdoc.config.json:1: update /img/flow.svg by hand'])
})

test('unused-asset lists, when asked, what no page, style or browser uses', async () => {
  const dir = start({
    'public/old/flow.svg': svg(1, 1),
    'public/img/paper.svg': svg(1, 1),
    'public/favicon.svg': svg(1, 1),
    'public/site.css': 'body { background: url(img/paper.svg) }',
  })
  expect(await findingsIn(dir)).toEqual([])
  expect(await findingsIn(dir, { only: ['unused-asset'] })).toMatchObject([{ file: 'public/old/flow.svg' }])
})
