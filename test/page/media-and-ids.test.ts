import { expect, test } from 'vitest'
import { findingsIn, siteOf } from '../support/checks.ts'
import { parse } from '../support/parse.ts'
import { exportOf, faultsIn } from '../support/platforms.ts'

const file = 'content/docs/index.mdx'

test('the file of an SVG sprite is checked', async () => {
  const body =
    '<svg><use xlink:href="/gone.svg#a" /><use xlinkHref="/lost.svg#a" /><use xlink:href="/here.svg#a" /><g id="b" /><use xlink:href="#b" /></svg>'
  expect(await faultsIn(siteOf({ [file]: body, 'public/here.svg': '<svg/>' }))).toEqual([
    `missing-asset ${file} /gone.svg#a`,
    `missing-asset ${file} /lost.svg#a`,
  ])
})

test('captions are published from beside their page', async () => {
  const dir = siteOf({ [file]: '<video><track src="./a.vtt" /></video>', 'content/docs/a.vtt': 'WEBVTT' })
  expect(await faultsIn(dir)).toEqual([])
  expect((await exportOf(dir)).file('docs/a.vtt')).toBe('WEBVTT')
})

test('a file that is there and is not published gets advice, and no guess', async () => {
  const files = { 'content/docs/a.srt': '', 'content/docs/a.svg': '<svg/>' }
  expect(
    await findingsIn(siteOf({ [file]: '<video><track src="./a.srt" /></video>', ...files })),
  ).toMatchObject([{ suggestion: expect.stringContaining('move it to public/') }])
})

test.each([
  ['## Step\n\n## Step\n\n## Step 1', ['step', 'step-1', 'step-1-1']],
  ['## Step 1\n\n## Step\n\n## Step', ['step-1', 'step', 'step-2']],
])('in %j no two headings share an id', async (body, ids) => {
  const { tree } = await parse(body)
  expect(tree.children.flatMap(({ data }) => data.anchors)).toEqual(ids)
})
