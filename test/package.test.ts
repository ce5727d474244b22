import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openTab } from './support/browser.ts'
import { siteOf } from './support/checks.ts'
import { cli, projectRoot, startServer } from './support/cli.ts'
import { layFiles } from './support/examples.ts'
import { makeSite, read, writeFiles } from './support/sites.ts'

const home = makeSite({ 'package.json': '{ "private": true, "type": "module" }' })
const bin = join(home, 'node_modules/plumbdoc/bin/plumbdoc.cjs')
const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
const files = {
  'content/docs/a.mdx': '<Own />\n\n```hcl\na = 1\n```\n\n[x](/docs/none)',
  'own.tsx': 'export default () => <p>Own part</p>',
  'plumbdoc.config.ts':
    "import { defineConfig } from 'plumbdoc'\nexport default defineConfig({ components: { Own: './own.tsx' } })",
}

beforeAll(() => {
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', home], projectRoot)
  const tarball = readdirSync(home).find((name) => name.endsWith('.tgz'))
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`], home)
}, 600_000)

test('the packed package builds and checks a tree that lies elsewhere', async () => {
  const dir = siteOf(files)
  expect((await cli(['build', dir], { bin, cwd: home })).status).toBe(0)
  expect(read(dir, 'out/docs/a.html')).toContain('Own part')
  expect(await cli(['check', dir], { bin, cwd: home })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('broken-link'),
  })
})

test('a site that it starts depends on the same tarball', async () => {
  await cli(['init', 'new-site'], { bin, cwd: home })
  expect(JSON.parse(read(home, 'new-site/package.json')).devDependencies.plumbdoc).toMatch(
    /^file:\.\.\/plumbdoc-.*\.tgz$/,
  )
})

test('its API runs, and is typed', () => {
  const program = `import { check } from 'plumbdoc'\nconsole.log((await check({ dir: ${JSON.stringify(siteOf(files))} })).summary.errors)`
  writeFiles(home, {
    'use.js': program,
    'use.ts': `${program}\n// @ts-expect-error\nawait check({ dri: '.' })`,
  })
  expect(run(process.execPath, ['use.js'], home)).toBe('1\n')
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc')
  expect(run(process.execPath, [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.ts'], home)).toBe(
    '',
  )
})

test('its preview follows an edit', async () => {
  const dir = siteOf(files)
  const [server, browser] = await Promise.all([
    startServer(['dev', dir], { bin, cwd: home }),
    launchBrowser(),
  ])
  onTestFinished(() => Promise.all([server.stop(), browser.close()]))
  const { tab, errors } = await openTab(browser)
  await tab.goto(`${server.url}/docs/a`)
  await tab.getByText('1 finding on this page').waitFor()
  layFiles(dir, { 'content/docs/a.mdx': 'Edited.' })
  await tab.getByText('Edited.').waitFor()
  expect(errors).toEqual([])
})
