import { execFileSync } from 'node:child_process'
import { describe, expect, test, vi } from 'vitest'
import { externalRules } from '../../../src/check/rules/external/index.ts'
import { cli, startCli } from '../../support/cli.ts'
import { makeSite, page, read, writeFiles } from '../../support/sites.ts'
import { noProxy, redirect, silence, startHost, status, stopHost } from './support.ts'

const routes = {
  '/': 'home',
  '/guide': '<h2 id="install">Install</h2>',
  '/old-guide': redirect(301, '/guide'),
  '/blog/launch': redirect(301, '/'),
  '/members': status(403),
  '/silent': silence,
}
const index = 'content/docs/index.mdx'
const siteWith = (body, files = {}) => makeSite({ [index]: page('Docs', body), ...files })
const requesting = ['--external', '--allow-private', '--only', 'external', '--format', 'json']

async function findingsOf(site, ...flags) {
  const { stdout, stderr } = await cli(['check', site, ...requesting, ...flags], { env: noProxy })
  expect(stdout, stderr).not.toBe('')
  return JSON.parse(stdout).findings
}

describe.each(externalRules)('$id', ({ id, examples }) => {
  test.each(examples)('$title', async ({ wrong, right, message }) => {
    const { url } = await startHost(routes)
    const fill = (text) => text.replaceAll('{{host}}', url)
    const filesOf = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([file, text]) => [
          file,
          file === index ? page('Docs', fill(text)) : fill(text),
        ]),
      )
    const site = makeSite(filesOf(wrong))
    expect(await findingsOf(site)).toMatchObject([{ rule: id, message: fill(message), file: index, line: 8 }])
    expect(await findingsOf(writeFiles(site, filesOf(right)))).toEqual([])
  })
})

test('pages, navigation, redirects and outside links are checked, each URL once', async () => {
  const host = await startHost(routes)
  const redirects = [
    { source: '/nomad/docs/fixed', destination: `${host.url}/from-redirect`, permanent: true },
    { source: '/nomad/docs/kb/:slug', destination: `${host.url}/kb/:slug`, permanent: true },
    { source: '/nomad/docs/mesh', destination: '/consul/mesh', permanent: true },
  ]
  const body = [
    `${host.url}/shared`,
    '/consul/docs/x',
    '/nomad/docs/fixed',
    '/nomad/docs/kb/7',
    '/nomad/docs',
  ]
    .map((url) => `[a](${url})`)
    .join('\n')
  const site = siteWith(body, {
    'data/docs-nav-data.json': JSON.stringify([
      { title: 'Docs', path: '' },
      { title: 'Shared', href: `${host.url}/shared` },
    ]),
    'redirects.json': JSON.stringify(redirects, null, 2),
    'plumbdoc.config.json': JSON.stringify({ externalOrigin: host.url, basePath: '/nomad' }),
  })
  expect((await findingsOf(site)).map(({ file, target }) => [file, target])).toEqual([
    [index, `${host.url}/shared`],
    [index, '/consul/docs/x'],
    [index, '/nomad/docs/kb/7'],
    ['data/docs-nav-data.json', `${host.url}/shared`],
    ['redirects.json', `${host.url}/from-redirect`],
    ['redirects.json', '/consul/mesh'],
  ])
  expect(host.paths().sort()).toEqual([
    '/consul/docs/x',
    '/consul/mesh',
    '/from-redirect',
    '/kb/7',
    '/shared',
  ])
})

test('nothing is requested without --external, nor loopback without --allow-private', async () => {
  const host = await startHost(routes)
  const site = siteWith(`[a](${host.url}/gone)`)
  const plain = await cli(['check', site, '--allow-private'], { env: noProxy })
  const guarded = await cli(['check', site, '--external'], { env: noProxy })
  expect([plain.status, guarded.status, host.connections]).toEqual([0, 0, 0])
  expect(guarded.stderr).toContain('Skipped 1 private URL')
})

test('--fix rewrites moved links wherever they stand, keeps the fragment, and asks for nothing twice', async () => {
  const host = await startHost(routes)
  const filesAt = (path) => ({
    [index]: page(
      'Docs',
      `[a](${host.url}${path}#install) [b][ref] <${host.url}${path}> [c](${host.url}/blog/launch)\n\n[ref]: ${host.url}${path}`,
    ),
    'redirects.js': `module.exports = [{ source: '/x', destination: '${host.url}${path}', permanent: true }]\n`,
  })
  const site = makeSite(filesAt('/old-guide'))
  expect(await findingsOf(site, '--fix')).toMatchObject([{ target: `${host.url}/blog/launch` }])
  for (const [file, text] of Object.entries(filesAt('/guide'))) expect(read(site, file)).toBe(text)
  expect(host.paths().sort()).toEqual(['/', '/blog/launch', '/guide', '/old-guide'])
})

test('--since reports only the dead links that are new', async () => {
  const host = await startHost(routes)
  const site = siteWith(`[a](${host.url}/old)`)
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: site,
      stdio: 'ignore',
    })
  git('init')
  git('add', '.')
  git('commit', '-m', 'Start')
  writeFiles(site, { [index]: page('Docs', `[a](${host.url}/old) [b](${host.url}/new)`) })
  expect(await findingsOf(site, '--since', 'HEAD')).toMatchObject([{ target: `${host.url}/new` }])
  expect(host.paths()).toEqual(['/old', '/new'])
})

test('Ctrl-C keeps the successes', async () => {
  const host = await startHost(routes)
  const config = {
    'plumbdoc.config.json': '{ "external": { "concurrency": 1, "interval": 0.3, "timeout": 100 } }',
  }
  const site = siteWith(`[a](${host.url}/guide) [b](${host.url}/silent)`, config)
  const { child, done } = startCli(['check', site, ...requesting], { env: noProxy })
  await vi.waitFor(() => expect(host.paths()).toContain('/silent'), { timeout: 60_000 })
  child.kill('SIGINT')
  await done
  expect(child.signalCode).toBe('SIGINT')
  expect(await findingsOf(writeFiles(site, { [index]: page('Docs', `[a](${host.url}/guide)`) }))).toEqual([])
  expect(host.paths()).toEqual(['/guide', '/silent'])
})

test('with no network it says so once, reports nothing and exits 2', async () => {
  const [host, proxy] = [await startHost(routes), await startHost({})]
  stopHost(proxy)
  const site = siteWith(`[a](${host.url}/a) [b](${host.url}/b)`)
  const result = await cli(['check', site, ...requesting], { env: { ...noProxy, http_proxy: proxy.url } })
  expect(result).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^plumbdoc: there is no network.*\n$/),
  })
})

test('a mistake in the config is named', async () => {
  const site = siteWith('', {
    'plumbdoc.config.json': '{ "external": { "timout": 5, "hosts": { "https://a.dev": {} } } }',
  })
  const { status: exit, stderr } = await cli(['check', site])
  expect(exit).toBe(2)
  expect(stderr).toContain('did you mean "timeout"?')
  expect(stderr).toContain('must be a host')
})
