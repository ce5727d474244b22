import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { toReport } from '../../../src/base/finding.ts'
import { contextOf } from '../../../src/check/report/index.ts'
import { sarif } from '../../../src/check/report/sarif.ts'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { scratchFolder } from '../../support/sites.ts'

const awkward = '/docs/a|b&"c"%0A::error::\x1b[31m]]'
const dir = siteOf({
  'plumbdoc.config.json': '{"rules": {"unportable-url": "off"}}',
  'content/docs/restart.mdx': '## Parameter defaults',
  'content/docs/failure.mdx': 'Tune the [restart defaults](/docs/restart#defaults) first.',
  'content/docs/x, <y>.mdx': `<a href='${awkward}'>x</a> ![](https://example.com/a.png)`,
})
const run = async (format, options = {}) => (await cli(['check', dir, '--format', format], options)).stdout

test('pretty says what, where, and what to do', async () => {
  const report = await run('pretty')
  expect(report.split('\n\n')[0]).toBe(`error broken-anchor  /docs/restart has no anchor #defaults
  content/docs/failure.mdx:8:29
  8 │ Tune the [restart defaults](/docs/restart#defaults) first.
    │                             ^^^^^^^^^^^^^^^^^^^^^^
  help: did you mean #parameter-defaults?`)
  expect(report).not.toContain('\x1b')
})

test('json keeps the target as written', async () => {
  const { findings, summary } = JSON.parse(await run('json'))
  expect(findings[1]).toMatchObject({
    rule: 'broken-link',
    severity: 'error',
    file: 'content/docs/x, <y>.mdx',
    line: 8,
    column: 10,
    target: awkward,
  })
  expect(summary).toMatchObject({ errors: 2, warnings: 1, pages: 3, links: 3 })
})

test('github gives one command a finding, with paths from the workspace, and a step summary', async () => {
  const summaryFile = join(scratchFolder(), 'summary.md')
  const lines = (
    await run('github', { env: { GITHUB_WORKSPACE: dirname(dir), GITHUB_STEP_SUMMARY: summaryFile } })
  )
    .trimEnd()
    .split('\n')
  expect(lines).toHaveLength(4)
  expect(lines[1]).toContain(
    `::error file=${basename(dir)}/content/docs/x%2C <y>.mdx,line=8,col=10,title=broken-link::`,
  )
  expect(lines[1]).toContain('%250A')
  const rows = readFileSync(summaryFile, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('|'))
  expect(rows.map((row) => row.split('|').length)).toEqual([7, 7, 7, 7, 7])
  expect(rows.join()).not.toContain('<y>')
})

test('sarif is valid against the SARIF 2.1.0 schema', async () => {
  const require = createRequire(import.meta.url)
  const Ajv = require('ajv-draft-04')
  const ajv = require('ajv-formats')(new Ajv({ strict: false, unicodeRegExp: false }))
  const report = JSON.parse(await run('sarif'))
  ajv.validate(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), report)
  expect(ajv.errors).toBeNull()
  expect(report.runs[0].results[1].locations[0].physicalLocation.artifactLocation.uri).toBe(
    'content/docs/x%2C%20%3Cy%3E.mdx',
  )
})

test('junit is well-formed XML, with a failure for each error', async () => {
  const browser = await launchBrowser()
  try {
    const { tab } = await openTab(browser)
    const counts = await tab.evaluate(
      (xml) => {
        const document = new DOMParser().parseFromString(xml, 'application/xml')
        return ['parsererror', 'testcase', 'failure'].map(
          (name) => document.getElementsByTagName(name).length,
        )
      },
      await run('junit'),
    )
    expect(counts).toEqual([0, 3, 2])
  } finally {
    await browser.close()
  }
})

const warning = {
  rule: 'broken-link',
  severity: 'warning',
  file: 'a.md',
  line: 1,
  column: 1,
  message: 'gone',
}
const sarifRun = (findings, context = {}) =>
  JSON.parse(sarif(toReport(findings, { pages: 1, links: 0 }), context)).runs[0]

test('sarif has what code scanning requires, and fingerprints that outlast a moved line', () => {
  const before = sarifRun([warning, warning], { linesOf: () => ['link'] })
  const after = sarifRun([{ ...warning, line: 2 }], { linesOf: () => ['new', 'link'] })
  expect(before.tool.driver.rules[0].fullDescription.text).toBeTruthy()
  expect(after.results[0].locations[0].physicalLocation.region).toMatchObject({ endLine: 2, endColumn: 2 })
  expect(after.results[0].partialFingerprints).toEqual(before.results[0].partialFingerprints)
  expect(before.results[1].partialFingerprints).not.toEqual(before.results[0].partialFingerprints)
})

test("sarif keeps errors first within GitHub's limit, and says what it left out", () => {
  const { results, invocations } = sarifRun([
    ...Array(25_001).fill(warning),
    { ...warning, severity: 'error' },
  ])
  expect([results.length, results[0].level]).toEqual([25_000, 'error'])
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('0 errors and 2 warnings')
})

test('a file above the site gets a path with no detour', () => {
  const { pathOf } = contextOf([{ root: join(process.cwd(), 'products/a') }])
  expect(pathOf('../shared/p.mdx')).toBe('products/shared/p.mdx')
})

test("no escape code in a file's name or a config key reaches the terminal", async () => {
  const odd = siteOf({
    'content/docs/a.mdx': 'A.',
    'content/docs/\x1b[2J\x9b.mdx': '[a](/docs/a) [b](/docs/b)',
  })
  const runs = await Promise.all([
    ...['github', 'json'].map((format) => cli(['check', odd, '--format', format])),
    cli(['mv', 'content/docs/a.mdx', 'content/docs/c.mdx', '--dry-run'], { cwd: odd }),
    cli(['check', siteOf({ 'content/docs/a.mdx': 'A.', 'plumbdoc.config.json': '{"\\u001b[2J": 1}' })]),
  ])
  for (const { stdout, stderr } of runs) {
    expect(stdout + stderr).toContain('[2J')
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  }
})
