import { expect, onTestFinished, test } from 'vitest'
import { useEditor } from '../../commands/lsp/support.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { cli, startServer } from '../../support/cli.ts'
import { apiConfig, described } from '../../support/openapi.ts'
import { page, read, writeFiles } from '../../support/sites.ts'

const edit = useEditor()
const operation = (description) =>
  JSON.stringify({ operationId: 'listRooms', description, parameters: [{ name: 'floor', in: 'query' }] })
const site = (description) =>
  siteOf({
    ...apiConfig(),
    'api.json': described({ '/rooms': { get: { $ref: 'parts/list.json' } } }),
    'parts/list.json': operation(description),
    'content/docs/a.mdx': '[a](/api/list-rooms)',
  })

test('the preview shows an edit to any file of the description', async () => {
  const dir = site('Before.')
  const { url, stop } = await startServer(['dev', dir])
  onTestFinished(stop)
  const shown = async () => (await fetch(`${url}/api/list-rooms`)).text()
  expect(await shown()).toContain('Before.')
  writeFiles(dir, { 'parts/list.json': operation('After.') })
  await expect.poll(shown, { timeout: 30_000 }).toContain('After.')
})

test('the editor completes links to operations and fields, and checks an unsaved description', async () => {
  const editor = edit(site('Fine.'))
  const labels = async (typed) => {
    await editor.type('content/docs/a.mdx', page('A', typed))
    return (await editor.ask('completion', 'content/docs/a.mdx', typed)).map(({ label }) => label)
  }
  expect(await labels('[x](/api/')).toContain('/api/list-rooms')
  expect(await labels('[x](/api/list-rooms#')).toContain('floor')
  await editor.type('content/docs/a.mdx', page('A', '[x](/api/list-rooms#floor)'))
  expect([await editor.ask('definition', 'content/docs/a.mdx', '(/api')].flat().map(editor.place)).toEqual([
    'api.json:1',
  ])
  await editor.type('parts/list.json', operation('See [b](/docs/gone).'))
  expect(editor.codes('parts/list.json')).toEqual(['broken-link'])
})

test('mv rewrites a link inside a description', async () => {
  const dir = site('See "[a](/docs/a)".')
  expect(await cli(['mv', 'content/docs/a.mdx', 'content/docs/b.mdx'], { cwd: dir })).toMatchObject({
    status: 0,
  })
  expect(read(dir, 'parts/list.json')).toBe(operation('See "[a](/docs/b)".'))
  expect(await findingsIn(dir)).toEqual([])
})
