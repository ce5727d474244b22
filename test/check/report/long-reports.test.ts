import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Finding } from '../../../src/base/finding.ts'
import { fold } from '../../../src/check/report/fold.ts'
import { siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'

const times = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join('\n\n')

const dir = siteOf({
  'content/docs/a.mdx': `${times(4, () => '[x](/docs/gone)')}\n\n${times(3, () => '# Again')}`,
  'content/docs/b.mdx': times(2, () => '# Again'),
  'content/docs/c.mdx': times(15, (index) => `[x](/docs/old-${index})`),
  'redirects.json': JSON.stringify(
    Array.from({ length: 15 }, (_, index) => ({
      source: `/docs/old-${index}`,
      destination: '/docs/a',
      permanent: true,
    })),
  ),
})
const shown = (report: string, start: string): number =>
  report.split('\n').filter((line) => line.startsWith(start)).length
const counts = `
   4  error    broken-link
  15  warning  redirected-link (--fix corrects 15)
   5  warning  page-title

4 errors and 20 warnings in 3 pages and 19 links. --fix can correct 15 findings.
`

test('a long report shows each cause once, folds its warnings, and ends with counts', async () => {
  const { stdout, status } = await cli(['check', dir])
  expect(
    ['error broken-link', 'warning page-title', 'warning redirected-link'].map((start) =>
      shown(stdout, start),
    ),
  ).toEqual([1, 1, 10])
  expect(stdout).toContain('  4 links have this cause. The others:\n    content/docs/a.mdx:10:5\n')
  expect(stdout).toContain('  … and 4 more like it, in this file and 1 other file\n')
  expect(stdout.slice(stdout.indexOf('… and 5 more'))).toBe(
    `… and 5 more redirected-link warnings\nFolded 12 findings. Add --no-fold to see them all.\n${counts}`,
  )
  expect(status).toBe(1)
})

test('--no-fold shows every finding, and keeps the counts', async () => {
  const { stdout } = await cli(['check', dir, '--no-fold'])
  expect(shown(stdout, 'warning ')).toBe(20)
  expect(stdout).not.toMatch(/Folded|… and/)
  expect(stdout.slice(-counts.length)).toBe(counts)
})

test('a short report is left whole', async () => {
  const { stdout } = await cli(['check', dir, '--only', 'page-title'])
  expect(shown(stdout, 'warning ')).toBe(5)
  expect(stdout).not.toContain('5  warning')
})

test('folded warnings count for the other formats and for --max-warnings', async () => {
  const only = ['check', dir, '--only', 'page-title,redirected-link']
  expect((await cli([...only, '--max-warnings', '19'])).status).toBe(1)
  expect(JSON.parse((await cli([...only, '--format', 'json'])).stdout).findings).toHaveLength(20)
  expect(shown((await cli([...only, '--format', 'github'])).stdout, '::warning')).toBe(20)
})

test('folding accounts for every finding once, in order, and hides no error', () => {
  const finding = fc.record({
    rule: fc.constantFrom('a', 'b'),
    severity: fc.constantFrom('error', 'warning', 'warning'),
    message: fc.nat(25).map(String),
  })
  fc.assert(
    fc.property(fc.array(finding, { maxLength: 150, size: 'max' }), (list) => {
      const findings = list.map((parts, line): Finding => ({ ...parts, file: 'a', line, column: 1 }))
      const { shown, beyond } = fold(findings)
      const kept = shown.map(({ finding }) => finding)
      const standing = shown.flatMap(({ finding, repeats }) => [finding, ...repeats])
      expect(new Set(standing).size).toBe(standing.length)
      expect([...beyond.values()].reduce((sum, count) => sum + count, standing.length)).toBe(findings.length)
      expect(kept).toEqual(findings.filter((one) => one.severity === 'error' || kept.includes(one)))
    }),
    { seed: 17 },
  )
})
