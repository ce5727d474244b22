import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Results, timeProgram } from '../../scripts/bench/measure.mjs'
import { plainFiles, withFileLinks } from '../../scripts/bench/plain-markdown.mjs'
import { formatReport } from '../../scripts/bench/report.mjs'
import { multiplySite } from '../../scripts/bench/scale.mjs'
import { statusOf } from '../../scripts/bench/targets.mjs'
import { cli } from '../support/cli.ts'
import { makeSite, page, read, scratchFolder } from '../support/sites.ts'

test('the conversion drops components, and keeps their text and all code', () => {
  const code = '```hcl\n<Note>((#a))</Note>\n```'
  const markdown = `# A ((#old))\n<Placement\n  groups={[['job']]} />\n<Note title="a > b">\n\`<Tab>\` [b](/base/docs/a/b#c)\n</Note>\n${code}\n`
  const files = plainFiles([
    { route: 'docs/a', markdown },
    { route: 'docs/a/b', markdown: '[a](/docs/a)' },
  ])
  expect(withFileLinks(files)).toEqual({
    'docs/a/index.md': `---\ntitle: "A"\n---\n# A\n\n\n\`<Tab>\` [b](b.md#c)\n\n${code}\n`,
    'docs/a/b.md': '---\ntitle: "docs/a/b"\n---\n[a](index.md)',
  })
})

test('the tenfold site has ten times the pages in one sidebar, and no new fault', async () => {
  const site = makeSite({
    'content/docs/index.mdx': page('Docs', '[Jobs](/widget/api/jobs#jobs)'),
    'content/api/jobs.mdx': page('Jobs', '[Docs](/widget/docs)'),
    'data/docs-nav-data.json': '[{ "title": "Docs", "path": "" }]',
  })
  const tenfold = join(scratchFolder(), 'site')
  multiplySite(site, tenfold)
  const report = JSON.parse((await cli(['check', tenfold, '--format', 'json'])).stdout)
  expect(report).toMatchObject({ findings: [], summary: { pages: 20 } })
  expect(read(tenfold, 'content/docs/copy-7/api/jobs.mdx')).toContain('(/widget/docs/copy-7/docs)')
})

test('the report gives medians against the targets, and shows a peer that failed', async () => {
  const results = new Results(3)
  const inTurn =
    (...times) =>
    () => ({ seconds: times.shift() })
  await results.take('check, cold: plumbdoc', inTurn(9, 1, 0.5))
  await results.take('check, after an edit: plumbdoc', inTurn(1, 1, 1))
  await results.take('check, cold: hc-content', inTurn(4, 4, 4))
  await results.take('crawl: plumbdoc', inTurn(1, 1, 1))
  await results.take('crawl: broken-link-checker', () =>
    timeProgram([process.execPath, '-e', 'console.error("out of luck"); process.exit(3)']),
  )
  const report = formatReport(results.rows).replace(/ +/g, ' ')
  expect(report).toContain('| Cold check, to hc-content | 0.25× | 0.28× | met |')
  expect(report).toContain('| Check after an edit, to hc-content | 0.25× | 0.080× | MISSED |')
  expect(report).toContain('| Crawl, to broken-link-checker | | 0.10× | a run failed |')
  expect(report).toContain('Failed: crawl: broken-link-checker: exit status 3\n out of luck')
})

test('works that are compared take turns, and one that fails does not stop the other', async () => {
  const order = []
  const work = (name, failsAt) => [
    name,
    () => {
      if (order.push(name) === failsAt) throw new Error('No.')
      return { seconds: 1 }
    },
  ]
  const results = new Results(3)
  await results.takeInTurn([work('ours'), work('peer', 4)])
  expect(order).toEqual(['ours', 'peer', 'ours', 'peer', 'ours'])
  expect([...results.rows.values()]).toMatchObject([{ seconds: 1 }, { error: 'No.' }])
})

test.each([
  ['a target that is met', { 'dev, first page: plumbdoc': { seconds: 1 } }, [0, 0]],
  ['a missed time', { 'dev, first page: plumbdoc': { seconds: 9 } }, [0, 1]],
  ['a missed share of queries', { 'search, titles: plumbdoc': { share: 0.5 } }, [0, 1]],
  ['a target whose peer was left out', { 'check, cold: plumbdoc': { seconds: 9 } }, [0, 0]],
  ['a failed run', { 'check, cold: plumbdoc': { error: 'No.' } }, [1, 1]],
])('the exit status for %s, without and with --enforce', (_name, rows, statuses) => {
  expect([false, true].map((enforce) => statusOf(new Map(Object.entries(rows)), enforce))).toEqual(statuses)
})
