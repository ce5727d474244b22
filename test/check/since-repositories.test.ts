import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { brief, commitAll, findingsIn, git, siteOf } from '../support/checks.ts'
import { cli } from '../support/cli.ts'
import { layFiles } from '../support/examples.ts'
import { svg } from '../support/exports.ts'
import { makeSite, page, scratchFolder, writeFiles } from '../support/sites.ts'

const home = 'content/docs/index.mdx'
const newIn = async (dir, since = 'HEAD') => (await findingsIn(dir, { since })).map(brief)

/** A site in the folder `site` of a repository, with other files beside it. */
function siteBeside(files, beside) {
  const top = makeSite(beside)
  return { top, dir: layFiles(join(top, 'site'), files) }
}

function siteWithSubmodule() {
  const parts = commitAll(makeSite({ 'seal.mdx': page('Seal'), 'gasket.mdx': page('Gasket') }))
  const dir = commitAll(siteOf({ [home]: '[seal](/docs/parts/seal)' }))
  git(dir, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', parts, 'content/docs/parts')
  return { dir: commitAll(dir), inner: join(dir, 'content/docs/parts') }
}

test('what main did after the branch left it is neither blamed on the branch nor excuses it', async () => {
  const dir = commitAll(siteOf({ [home]: 'Home.' }))
  git(dir, 'branch', 'work')
  commitAll(layFiles(dir, { [home]: '[x](/docs/none)', 'content/docs/later.mdx': 'Later.' }))
  git(dir, 'checkout', '-q', 'work')
  expect(await newIn(dir, 'main')).toEqual([])
  layFiles(dir, { [home]: '[x](/docs/none)' })
  expect(await newIn(dir, 'main')).toEqual([`broken-link ${home}:8`])
})

test('a page that leaves a submodule breaks its links, committed or not', async () => {
  const { dir, inner } = siteWithSubmodule()
  expect(await newIn(dir)).toEqual([])
  rmSync(join(inner, 'seal.mdx'))
  expect(await newIn(dir)).toContain(`broken-link ${home}:8`)
  commitAll(inner)
  expect(await newIn(commitAll(dir), 'HEAD~1')).toContain(`broken-link ${home}:8`)
})

test('a submodule without its earlier commit ends the run with status 2', async () => {
  const { dir, inner } = siteWithSubmodule()
  rmSync(join(inner, '.git'))
  commitAll(writeFiles(inner, { 'seal.mdx': page('Another seal') }))
  const { status, stderr } = await cli(['check', dir, '--since', 'HEAD'])
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('content/docs/parts lacks its earlier commit'),
  ])
})

test('a file behind a symbolic link is read as it was, and so is the link', async () => {
  const { top, dir } = siteBeside(
    { [home]: '![Pump](/pump.svg)' },
    { 'art/pump.svg': svg(1, 1), 'art/valve.svg': svg(1, 1), 'sketches/valve.svg': svg(1, 1) },
  )
  symlinkSync('../art', join(dir, 'public'))
  commitAll(top)
  expect(await newIn(dir)).toEqual([])
  rmSync(join(top, 'art/pump.svg'))
  expect(await newIn(dir)).toEqual([`missing-asset ${home}:8`])
  git(top, 'checkout', '--', 'art')
  rmSync(join(dir, 'public'))
  symlinkSync('../sketches', join(dir, 'public'))
  expect(await newIn(dir)).toEqual([`missing-asset ${home}:8`])
})

test('redirects that come from beside the site are read as they were', async () => {
  const { top, dir } = siteBeside(
    { [home]: '[x](/docs/start)', 'redirects.js': "module.exports = require('../rules.json')" },
    { 'rules.json': '[{ "source": "/docs/start", "destination": "/docs" }]' },
  )
  commitAll(top)
  writeFiles(top, { 'rules.json': '[]' })
  expect(await newIn(dir)).toEqual([`broken-link ${home}:8`])
})

test('earlier redirects that cannot be run stop the comparison', async () => {
  const dir = commitAll(siteOf({ [home]: 'Home.', 'redirects.js': "module.exports = require('./gone.js')" }))
  writeFiles(dir, { 'redirects.js': 'module.exports = []' })
  await expect(newIn(dir)).rejects.toThrow(/cannot read the earlier site whole.*redirects\.js:1/)
})

test("the variables that git sets for a linked worktree's hook change nothing", async () => {
  const { top } = siteBeside({ [home]: '[old fault](/docs/none)' }, {})
  const linked = join(scratchFolder(), 'linked')
  git(commitAll(top), 'worktree', 'add', '-q', linked)
  onTestFinished(() => vi.unstubAllEnvs())
  vi.stubEnv('GIT_DIR', join(top, '.git/worktrees/linked'))
  vi.stubEnv('GIT_INDEX_FILE', join(top, '.git/worktrees/linked/index'))
  const dir = layFiles(join(linked, 'site'), { 'content/docs/b.mdx': '[new fault](/docs/nothing)' })
  expect(await newIn(dir)).toEqual(['broken-link content/docs/b.mdx:8'])
})

test('a shallow clone is told to get more history', async () => {
  const origin = commitAll(layFiles(commitAll(siteOf({ [home]: 'One.' })), { [home]: 'Two.' }))
  const dir = scratchFolder()
  git(dir, 'clone', '-q', '--depth=1', pathToFileURL(origin).href, '.')
  await expect(newIn(dir, 'HEAD~1')).rejects.toThrow('git fetch --unshallow')
})
