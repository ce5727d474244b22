import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SourceFile } from '../../src/base/files/sources.ts'
import { build } from '../../src/index.ts'
import { fillSource } from '../../src/page/tree/variables.ts'
import { brief, findingsIn, siteOf } from '../support/checks.ts'
import { built } from '../support/exports.ts'
import { page, read } from '../support/sites.ts'

const config = (value) => ({ 'plumbdoc.config.json': JSON.stringify(value) })
const guide = `---
page_title: {{site.name}} {{site.version}}
description: About it.
---

# Get {{site.version}}

[Go]({{site.start}}#get-{{site.major}}-0) \`v{{ site.version }}\` \\{{site.version}} {{other}}

@include 'note.mdx'

\`\`\`json
{ "major": {{site.major}} }
\`\`\`
`

test.each([false, true])('variables fill every part of a page, in each version (mdx3: %s)', async (mdx3) => {
  const text = mdx3 ? guide.replace(/ \\\{.*/, '') : guide
  const files = (top) => ({
    [`${top}content/docs/index.mdx`]: text,
    [`${top}content/partials/note.mdx`]: 'Note {{site.version}}.',
    [`${top}data/docs-nav-data.json`]: '[{ "title": "Release {{site.version}}", "path": "" }]',
  })
  const { out, report } = await build({
    dir: siteOf({
      ...files(''),
      ...files('old/'),
      ...config({
        mdx3,
        variables: { name: 'Kiln: "Pro"', version: '2.0', major: 2, start: '/docs' },
        versions: [{ name: 'v1', dir: 'old', variables: { version: '1.0', major: 1 } }],
        theme: { announcement: '[{{site.version}} is out]({{site.start}})' },
      }),
    }),
  })
  expect(report.findings).toEqual([])
  for (const [route, major] of [
    ['docs', 2],
    ['docs/v1', 1],
  ]) {
    const html = read(out, `${route}.html`)
    for (const piece of [
      `<title>Kiln: &quot;Pro&quot; ${major}.0`,
      `Release ${major}.0`,
      `href="/${route}#get-${major}-0"`,
      `<code>v${major}.0</code>`,
      `Note ${major}.0.`,
      '2.0 is out',
    ])
      expect(html).toContain(piece)
    expect(html.includes('</code> {{site.version}} {{other}}')).toBe(!mdx3)
    expect(read(out, `${route}.md`)).toMatch(
      new RegExp(`# Get ${major}.0.*Note ${major}.0.*"major": ${major}`, 's'),
    )
  }
})

test('an undefined name has one finding; others stand where they were written, and offer no fix to a variable', async () => {
  const body = [
    '[a](/docs/{{site.pge}}) <!-- {{site.gone}} -->',
    '{{site.page}} [b](/docs/{{site.page}}) [c](/docs/Setup)',
    '```json\n{ "a": {{site.port}} }\n```',
    '```json\n{ "{{site.page}}": 1 2 }\n```',
  ].join('\n\n')
  const findings = await findingsIn(
    siteOf({
      'content/docs/index.mdx': body,
      'content/docs/setup.mdx': 'Text.',
      ...config({ variables: { page: 'Setup' } }),
    }),
  )
  expect(
    findings.map((each) =>
      `${brief(each)}:${each.column}${each.fixable ? ' fix' : ''}`.replace(' content/docs/index.mdx', ''),
    ),
  ).toEqual([
    'undefined-variable:8:18',
    'broken-link:10:19',
    'broken-link:10:44 fix',
    'undefined-variable:13:15',
    'json-syntax:17:20',
  ])
  expect(findings[0].suggestion).toBe('did you mean page?')
})

test('a site without variables keeps its braces', async () => {
  const { out, report } = await build({
    dir: siteOf({ 'content/docs/index.mdx': page('A', '{{site.url}}') }),
  })
  expect([report.findings, read(out, 'docs.html')]).toEqual([
    [],
    expect.stringContaining('<p>{{site.url}}</p>'),
  ])
})

test('text around variables is located where it was written', () => {
  const variables = new Map([
    ['a', ''],
    ['b', 'a longer value than its name'],
  ])
  const pieces = fc.array(fc.constantFrom('{{site.a}}', '{{site.b}}', '\\{{site.b}}', '\n', 'X', '{'))
  const locatesEach = (parts) => {
    const source = new SourceFile('a.md', parts.join(''))
    const placesIn = (file) => [...file.text.matchAll(/X/g)].map(({ index }) => file.locate(index, 1))
    expect(placesIn(fillSource(source, variables, []))).toEqual(placesIn(source))
  }
  fc.assert(fc.property(pieces, locatesEach), { seed: 5 })
})

test("the Markdown copy shows what a remark plugin made of a page, and an untouched page's own text", async () => {
  const plugin = `const fill = (node) => {
  if (node.value === 'NEW') Object.assign(node, { type: 'badge', value: 'Brand new' })
  node.children?.forEach(fill)
}
export default { basePath: '/kiln', remarkPlugins: [() => fill] }`
  const { file } = await built(
    siteOf({
      'content/docs/a.mdx': '**NEW** [b](/docs/b) <!-- secret -->\n\n<Note>\n\nCare.\n\n</Note>',
      'content/docs/b.mdx': '* As __written__',
      'plumbdoc.config.mjs': plugin,
    }),
  )
  expect(file('docs/a.md')).toMatch(
    /\*\*Brand new\*\* \[b\]\(\/kiln\/docs\/b\)\S*\s+<Note>\s+Care.\s+<\/Note>/,
  )
  expect(file('docs/a.md')).not.toContain('secret')
  expect(file('docs/b.md')).toContain('* As __written__')
})
