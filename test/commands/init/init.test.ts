import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { cli, projectRoot, startServer } from '../../support/cli.ts'
import { makeSite, page, read, scratchFolder } from '../../support/sites.ts'
import { snapshotOf } from '../move/support.ts'

test('a new site checks clean, builds and is served with its redirect', async () => {
  const root = join(scratchFolder(), 'My Docs')
  expect((await cli(['init', root])).status).toBe(0)
  expect(JSON.parse(read(root, 'package.json'))).toMatchObject({
    name: 'my-docs',
    scripts: { dev: 'plumbdoc dev' },
    devDependencies: { plumbdoc: `file:${relative(root, projectRoot)}` },
  })
  expect(load(read(root, '.github/workflows/docs.yml'))).toHaveProperty('jobs.docs.steps')
  expect(JSON.parse((await cli(['check', root, '--format', 'json'])).stdout).findings).toEqual([])
  expect((await cli(['build', root, '--strict'])).status).toBe(0)

  const server = await startServer(['serve', root])
  const text = await fetch(`${server.url}/docs/start`).then((response) => response.text())
  expect((await server.stop()).status).toBe(0)
  expect(text).toContain('Add a page')
})

test('nothing is overwritten, and a second run changes nothing', async () => {
  const root = makeSite({ 'package.json': '{}', 'README.md': '# Mine', 'redirects.json': '[]' })
  const { stderr } = await cli(['init'], { cwd: root })
  expect([read(root, 'package.json'), existsSync(join(root, 'redirects.js'))]).toEqual(['{}', false])
  expect(read(root, 'content/docs/index.mdx')).toContain('# Overview')
  expect(stderr).toContain('package.json exists')
  const before = snapshotOf(root)
  expect(await cli(['init'], { cwd: root })).toMatchObject({ status: 0, stdout: '' })
  expect(snapshotOf(root)).toEqual(before)
})

test.each(['content/guides/a.mdx', 'guides/a.md'])(
  'a folder with %s gets scripts, and no sample pages',
  async (file) => {
    const { stdout } = await cli(['init', makeSite({ [file]: page('A') })])
    expect(stdout).toBe('created package.json\ncreated .gitignore\ncreated .github/workflows/docs.yml\n')
  },
)

test('a file in place of the folder is a clear error', async () => {
  const { status, stderr } = await cli(['init', join(makeSite({ taken: '' }), 'taken')])
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be written')])
})
