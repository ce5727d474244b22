import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { commitAll } from '../../support/checks.ts'
import { cli, projectRoot, startServer } from '../../support/cli.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../../support/sites.ts'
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

test('the manual shows the workflow, whose build serves a project site under its name', async () => {
  const root = scratchFolder()
  await cli(['init', root])
  const workflow = read(root, '.github/workflows/docs.yml')
  await expect(workflow).toMatchFileSnapshot(join(projectRoot, 'content/partials/pages-workflow.yml'))

  const { run } = load(workflow).jobs.docs.steps.find((step) => step.env)
  writeFiles(root, { 'plumbdoc.config.json': '{ "basePath": "/elsewhere" }' })
  for (const path of ['/kiln', '']) {
    const env = { ...process.env, SITE_URL: `https://example.github.io${path}`, BASE_PATH: path }
    const command = run.replace('npx --no plumbdoc', `node "${projectRoot}bin/plumbdoc.cjs"`)
    execSync(command, { cwd: root, env, stdio: 'pipe' })
    expect(read(root, 'out/docs.html')).toContain(`href="${path}/docs/writing#add-a-page"`)
    expect(read(root, 'out/sitemap.xml')).toContain(`${env.SITE_URL}/docs/writing`)
  }
})

test('--next leaves an app that is there alone', async () => {
  const { stdout, stderr } = await cli(['init', makeSite({ 'next.config.js': '' }), '--next'])
  expect(stdout).not.toMatch(/app\/|next\.config/)
  expect(stderr).toContain('has a Next.js app already')
})

test('nothing is overwritten, and a second run changes nothing', async () => {
  const root = makeSite({
    'package.json': '{}',
    '.gitignore': 'mine',
    'README.md': '# Mine',
    'redirects.json': '[]',
  })
  const { stderr } = await cli(['init'], { cwd: root })
  expect([read(root, '.gitignore'), existsSync(join(root, 'redirects.js'))]).toEqual(['mine', false])
  expect(read(root, 'content/docs/index.mdx')).toContain('# Overview')
  expect(stderr).toContain('.gitignore exists')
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

test('a package.json gets the scripts and packages that it lacks, and keeps its own and its form', async () => {
  const own = { scripts: { dev: 'vite', check: 'plumbdoc check --strict' }, dependencies: { plumbdoc: '1' } }
  const root = makeSite({
    'package.json': `\uFEFF${JSON.stringify(own, null, '\t').replaceAll('\n', '\r\n')}`,
  })
  const { stdout, stderr } = await cli(['init', root])
  expect(stdout + stderr).toMatch(/updated package.json.*npm run docs:dev/s)
  const text = read(root, 'package.json')
  expect(text).toMatch(/^\uFEFF(?:\t*\S.*\r\n)+\}$/)
  const { scripts, dependencies, devDependencies } = JSON.parse(text.slice(1))
  expect(scripts).toMatchObject({ ...own.scripts, 'docs:dev': 'plumbdoc dev', build: 'plumbdoc build' })
  expect([dependencies, Object.keys(devDependencies)]).toEqual([own.dependencies, ['sharp']])
})

test('a broken package.json is a clear error, and nothing is written', async () => {
  const root = makeSite({ 'package.json': '{ "name": ' })
  const { status, stderr } = await cli(['init', root])
  expect([status, stderr]).toEqual([2, expect.stringContaining('package.json cannot be read')])
  expect(existsSync(join(root, 'content'))).toBe(false)
})

test('in a subfolder of a repository, it says where the workflow must go', async () => {
  const { stderr } = await cli(['init', 'website'], { cwd: commitAll(makeSite({ 'main.go': '' })) })
  expect(stderr).toMatch(/top of a repository\. Move .* to website,/)
})

test('a file in place of the folder is a clear error', async () => {
  const { status, stderr } = await cli(['init', join(makeSite({ taken: '' }), 'taken')])
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be written')])
})
