import { expect, test } from 'vitest'
import { brief, commitAll, findingsIn, git, siteOf } from '../support/checks.ts'
import { layFiles } from '../support/examples.ts'
import { built, svg } from '../support/exports.ts'
import { makeSite, page, writeFiles } from '../support/sites.ts'

const layout2020 = {
  'pages/docs/index.mdx': page('Docs', '[run](/docs/commands/run#flags) ![logo](/img/logo.svg)'),
  'pages/docs/commands/index.mdx': page('Commands'),
  'pages/docs/commands/run.mdx': page('Run', "`@include 'flags.mdx'`\n\n[moved](/docs/old)").replace(
    '\n---',
    '\nsidebar_title: run <sup>Beta</sup>\n---',
  ),
  'pages/api-docs/index.mdx': page('API'),
  'pages/partials/flags.mdx': '## Flags',
  'public/img/logo.svg': svg(20, 20),
  'data/docs-navigation.js':
    "// The sidebar\nexport default [{ category: 'commands', content: ['run'] }, '---', { title: 'Learn', href: 'https://example.com' }]",
  'data/api-navigation.js': "export default ['index', 'gone']",
  'redirects.js':
    "module.exports = [{ source: '/docs/old', destination: '/docs/commands', permanent: true }]",
}

const middleman = {
  'source/docs/index.html.md': page(
    'Docs',
    '[run](/docs/commands/run.html) [top](/docs/index.html) ![x](/assets/images/x.svg)',
  ),
  'source/docs/commands/run.html.md.erb': page(
    'Run',
    '<%= partial "docs/commands/_options" %>\n\n<%= partial "beside.html.md" %>\n\nVersion <%= latest %>.',
  ),
  'source/docs/commands/_options.html.md': 'The options.',
  'source/docs/commands/_beside.html.md.erb': 'From beside.',
  'source/assets/images/x.svg': svg(1, 1),
  'redirects.txt': '# Old names\n/docs/start.html  /docs/commands/run.html\n',
}

test('the 2020 layout', async () => {
  const dir = makeSite(layout2020)
  expect((await findingsIn(dir)).map(brief)).toEqual([
    'nav-missing-page data/api-navigation.js:1',
    'redirected-link pages/docs/commands/run.mdx:11',
  ])
  expect((await built(dir)).file('docs/commands/run.html')).toMatch(/run <sup>Beta<\/sup>.*id="flags"/s)
})

test('the Middleman layout, with its old URLs', async () => {
  const dir = makeSite(middleman)
  expect((await findingsIn(dir)).map(brief)).toEqual([
    'unknown-component source/docs/commands/run.html.md.erb:12',
  ])
  const { file, article } = await built(dir, '--target', 'netlify')
  expect(article('docs/commands/run.html')).toMatch(/The options.*From beside.*Version \./s)
  expect(article('docs/index.html')).toContain('href="/docs/commands/run.html"')
  expect(file('docs/start.html')).toContain('/docs/commands/run')
})

test('a bare folder of Markdown', async () => {
  const dir = makeSite({
    'README.md': '# Welcome\n\n[install](guide/install.md)',
    'guide/install.md': '# Install it\n\n![x](./x.svg) [back](../README.md)',
    'guide/x.svg': svg(1, 1),
    'secret.env': 'TOKEN=1',
  })
  await built(dir)
  const { file, article } = await built(dir)
  expect(await findingsIn(dir)).toEqual([])
  expect(article('index.html')).toContain('href="/guide/install"')
  expect(file('guide/install.html')).toContain('<title>Install it')
  expect(() => file('secret.env')).toThrow('ENOENT')
})

test('releases in three layouts, from a folder and a git ref, are one site', async () => {
  const dir = commitAll(makeSite(layout2020))
  git(dir, 'tag', 'two')
  git(dir, 'rm', '-rq', '.')
  const versions = [
    { name: 'v2', ref: 'two' },
    { name: 'v1', label: '1.0 (old)', dir: 'archive' },
  ]
  layFiles(dir, {
    'content/docs/index.mdx':
      '[new](/p/docs/new) [run](/p/docs/commands/run) [then](/p/docs/v2/commands/run#flags)',
    'content/docs/new.mdx': '',
    'content/docs/commands/run.mdx': '',
    'plumbdoc.config.json': JSON.stringify({ versions }),
  })
  writeFiles(`${dir}/archive`, {
    ...middleman,
    'source/docs/only.html.md': page('Only', '[in the latest alone](/docs/new.html)'),
  })

  expect((await findingsIn(dir, { only: ['links'] })).map(brief)).toEqual([
    'broken-link archive/source/docs/only.html.md:8',
    'redirected-link two:pages/docs/commands/run.mdx:11',
  ])
  const { file, article } = await built(dir)
  expect(article('docs/v2.html')).toMatch(
    /href="\/p\/docs\/v2\/commands\/run#flags".*src="\/p\/v2\/img\/logo.svg"/s,
  )
  expect(article('docs/v2/commands/run.html')).toContain('href="/p/docs/v2/commands">moved')
  expect(file('docs/v1/commands/run.html')).toMatch(/rel="canonical" href="\/p\/docs\/commands\/run"/)
  expect(file('docs/commands/run.html')).toMatch(
    /href="\/p\/docs\/v2\/commands\/run".*href="\/p\/docs\/v1\/commands\/run"/s,
  )
  expect(file('docs/new.html')).toMatch(/href="\/p\/docs\/v1"[^>]*>1.0 \(old\)/)
  expect((await built(layFiles(dir, { 'content/docs/new.mdx': 'Edited.' }))).stderr).toContain('(1 rendered)')
})

test('a version whose folder is missing is a config error', async () => {
  const dir = siteOf({
    'content/docs/a.mdx': '',
    'plumbdoc.config.json': '{"versions": [{"name": "v1", "dir": "nowhere"}]}',
  })
  await expect(findingsIn(dir)).rejects.toThrow('no such folder')
})
