import { expect, onTestFinished, test, vi } from 'vitest'
import { crawl } from '../../../src/index.ts'
import { cli, startServer } from '../../support/cli.ts'
import { makeSite, page } from '../../support/sites.ts'
import { noProxy } from '../external/support.ts'

test('a crawl of the export finds what the check finds, and leaves sibling sites alone', async () => {
  const body = `[a](/widget/docs/setup) [b](/widget/docs/setup#gone) [c](/widget/docs/lost) [d](/files/a.txt)
[e](/gadget/docs) [f][tutorial] <a href="/widget/docs/v1.2.x/setup">g</a> [h](/widget/docs)

[tutorial]: /widget/tutorials/start`
  const nav = [
    { title: 'Docs', path: '' },
    { title: 'Setup', path: 'setup' },
    { title: 'Learn', href: '/widget/tutorials' },
  ]
  const site = makeSite({
    'content/docs/index.mdx': page('Docs', body),
    'content/docs/setup.mdx': page('Setup', '[Back](/widget/docs)'),
    'data/docs-nav-data.json': JSON.stringify(nav),
    'public/files/a.txt': 'a',
  })
  await cli(['build', site])
  const server = await startServer(['serve', site])
  onTestFinished(server.stop)
  for (const args of [
    ['check', site],
    ['crawl', server.url],
  ]) {
    const { findings } = JSON.parse((await cli([...args, '--format', 'json'], { env: noProxy })).stdout)
    expect(
      findings.filter(({ rule }) => rule !== 'outside-link').map(({ rule, target }) => [rule, target]),
    ).toEqual([
      ['broken-anchor', '/widget/docs/setup#gone'],
      ['broken-link', '/widget/docs/lost'],
    ])
  }

  for (const [name, value] of Object.entries(noProxy)) vi.stubEnv(name, value)
  const { findings } = await crawl({ url: server.url, dir: site })
  expect(findings.map(({ target }) => target)).toContain('/widget/docs/lost')
  await expect(crawl({ url: server.url, maxPages: 0 })).rejects.toThrow('maxPages must be at least 1')
})
