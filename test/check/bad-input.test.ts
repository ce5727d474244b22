import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { brief, findingsIn, siteOf } from '../support/checks.ts'
import { makeSite, page } from '../support/sites.ts'

const witness = { 'content/docs/z.mdx': '[still checked](/docs/none)' }
const witnessed = 'broken-link content/docs/z.mdx:8'
const doubling = Object.fromEntries(
  Array.from({ length: 40 }, (_, n) => [
    `content/partials/${n}.mdx`,
    n < 39 ? `@include '${n + 1}.mdx'\n\n@include '${n + 1}.mdx'` : 'x',
  ]),
)
const aliasBomb = Array.from(
  { length: 30 },
  (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, `.repeat(9) : 'x'}]`,
).join('\n')

describe('one bad page is a finding, and the others are still checked', () => {
  test.each([
    ['broken front matter', '---\npage_title: A\ndescription: a: b\n---\n\n# A', {}, 'frontmatter', 3],
    ['front matter that never ends', '---\npage_title: A\n\n# A', {}, 'frontmatter', 1],
    [
      'an alias bomb',
      `---\n${aliasBomb}\npage_title: *a29\ndescription: d\n---\n\n# A`,
      {},
      'frontmatter',
      32,
    ],
    ['partials that double', "@include '0.mdx'", doubling, 'include-cycle', 8],
    ['10,000 quotes', `${'>'.repeat(10_000)} x`, {}, 'unreadable-file', 8],
    ['10,000 tags', `${'<div>'.repeat(10_000)}x${'</div>'.repeat(10_000)}`, {}, 'unreadable-file', 8],
    ['10,000 emphases', `${'*a '.repeat(10_000)}b${' a*'.repeat(10_000)}`, {}, 'unreadable-file', 8],
    ['an include that climbs out', "@include '../../../../../../etc/hostname'", {}, 'missing-include', 8],
    ['an include of a hidden file', "@include '../../.env'", { '.env': 'TOKEN=1' }, 'missing-include', 8],
    ['braces that never close', '<a b={'.repeat(20_000), {}, 'unreadable-file', 8],
    ['a file over the size limit', 'x'.repeat(5 * 2 ** 20), {}, 'unreadable-file', 1],
  ])('%s', async (_name, body, files, rule, line) => {
    const findings = await findingsIn(siteOf({ 'content/docs/a.mdx': body, ...files, ...witness }))
    expect(findings.map(brief)).toEqual([`${rule} content/docs/a.mdx:${line}`, witnessed])
  })
})

test('a link out of the site is not followed, and a loop of links is survived', async () => {
  const elsewhere = makeSite({ 'secret.mdx': 'secret' })
  const dir = siteOf({
    'content/docs/a.mdx': "@include 'link.mdx'\n\n@include 'p.mdx'",
    'content/partials/p.mdx': 'x',
  })
  symlinkSync(join(elsewhere, 'secret.mdx'), join(dir, 'content/partials/link.mdx'))
  symlinkSync(join(dir, 'content'), join(dir, 'content/docs/loop'))
  symlinkSync('self', join(dir, 'content/docs/self'))
  expect(await findingsIn(dir)).toMatchObject([
    { rule: 'missing-include', message: 'link.mdx lies outside the site' },
  ])
})

test('a legacy code page is named, at its first stray byte', async () => {
  const dir = makeSite({ 'content/docs/a.mdx': Buffer.from(page('A', 'Ein Café.'), 'latin1') })
  expect(await findingsIn(dir)).toMatchObject([
    { rule: 'unreadable-file', line: 8, column: 8, message: expect.stringContaining('code page') },
  ])
})
