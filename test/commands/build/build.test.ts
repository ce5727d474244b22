import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { siteOf } from '../../support/checks.ts'
import { cli, startCli } from '../../support/cli.ts'
import { layFiles } from '../../support/examples.ts'
import { built, fingerprints, svg } from '../../support/exports.ts'
import { makeSite, read, writeFiles } from '../../support/sites.ts'

const unsafe = `<script>alert(1)</script>\n\n<a href="java&#115;cript:alert(2)" onclick="alert(3)">a</a> [b](javascript:alert(4)) <iframe srcdoc="alert(5)"></iframe>`

describe('an export', async () => {
  const dir = siteOf({
    'content/docs/index.mdx':
      '[next](/docs/meta) [![A flow](/img/a.svg)](/img/a.svg) <img src="/img/a.svg" width={40} alt="" />\n\n- item\n\n  @include \'p.mdx\'',
    'content/docs/meta.mdx':
      '---\npage_title: A <b> & "c"\ndescription: </title><script>x\n---\n\n# Meta\n\n<Mystery>\n\nkept\n\n</Mystery>\n\n<span class="a" style="color: red">x</span>',
    'content/docs/v1.9.mdx': unsafe,
    'content/partials/p.mdx': 'From a\npartial.',
    'public/img/a.svg': svg(80, 40),
    'data/docs-nav-data.json': JSON.stringify([
      { title: 'Home<sup>new</sup><img src=x>', path: '' },
      { title: 'Meta', path: 'meta' },
      { title: 'Secret', path: 'v1.9', hidden: true },
    ]),
  })
  const { file, article } = await built(dir, '--site-url', 'https://example.com/base')

  test('writes links with the base path, and images with their size', () => {
    expect(article('docs.html')).toContain('href="/base/docs/meta"')
    expect(article('docs.html')).toContain('<a href="/base/img/a.svg">')
    const images = article('docs.html').match(/<img[^>]*>/g)
    expect(images[0]).toMatch(/src="\/base\/img\/a.svg".*loading="lazy".*width="80" height="40"/)
    expect(images[1]).toMatch(/width="40".*height="20"/)
  })

  test('has each page under both names that hosts look for', () =>
    expect(file('docs/v1.9/index.html')).toBe(file('docs/v1.9.html')))

  test("keeps writers' text as text", () => {
    expect(file('docs/meta.html')).not.toMatch(/<b>|<script>x|<img src=x>/)
    expect(file('docs/meta.html')).toContain('Home<sup>new</sup>')
    expect(article('docs/meta.html')).toMatch(/<p>kept<\/p>.*<span class="a" style="color:red">/s)
  })

  test('leaves out scripts, and hidden entries', () => {
    expect(article('docs/v1.9.html')).not.toContain('alert(')
    expect(file('docs.html')).not.toContain('Secret')
  })

  test('lists its pages, and holds their Markdown with includes expanded', () => {
    expect(file('sitemap.xml')).toContain('<loc>https://example.com/base/docs/meta</loc>')
    expect(file('robots.txt')).toContain('Sitemap: https://example.com/base/sitemap.xml')
    expect(file('llms.txt')).toContain('(https://example.com/base/docs/meta.md)')
    expect(file('docs.md')).toContain('- item\n\n  From a\n  partial.')
  })

  test('ships no framework', () => {
    expect(Object.keys(fingerprints(join(dir, 'out'))).filter((name) => name.includes('_next'))).toEqual([])
    expect(file('docs.html')).not.toMatch(/_next\/|__NEXT/)
  })
})

test('a site that turns unsafe-html off gets its scripts', async () => {
  const dir = siteOf({
    'content/docs/a.mdx': unsafe,
    'plumbdoc.config.json': '{"rules": {"unsafe-html": "off"}}',
  })
  expect((await built(dir)).article('docs/a.html')).toMatch(
    /<script>alert\(1\).*href="javascript:alert\(2\)" onclick="alert\(3\)".*href="javascript:alert\(4\)"/s,
  )
})

describe('the previous export stays whole', () => {
  test.each([
    ['a page that cannot be rendered', "@include 'none.mdx'", [], 'missing-include'],
    ['any error under --strict', '[x](/docs/none)', ['--strict'], 'broken-link'],
  ])('after %s', async (_name, body, flags, rule) => {
    const dir = siteOf({ 'content/docs/a.mdx': '[only an error](/docs/nothing)' })
    await built(dir)
    const before = fingerprints(join(dir, 'out'))
    const { status, stdout } = await cli(['build', layFiles(dir, { 'content/docs/a.mdx': body }), ...flags])
    expect([status, stdout]).toEqual([1, expect.stringContaining(`error ${rule}`)])
    expect(fingerprints(join(dir, 'out'))).toEqual(before)
    expect(readdirSync(dir).sort()).toEqual(['content', 'out'])
  })

  test('after a kill, and the next build tidies up', async () => {
    const dir = siteOf({ 'content/docs/a.mdx': 'One.' })
    await built(dir)
    const before = fingerprints(join(dir, 'out'))
    writeFiles(dir, {
      'plumbdoc.config.mjs':
        "export default { rehypePlugins: [() => () => process.kill(process.pid, 'SIGKILL')] }",
    })
    expect((await startCli(['build', dir]).done).status).toBeNull()
    expect(fingerprints(join(dir, 'out'))).toEqual(before)
    await built(layFiles(dir, { 'plumbdoc.config.mjs': null }))
    expect(readdirSync(dir).sort()).toEqual(['content', 'out'])
  })
})

test('--out never empties a folder that plumbdoc did not make', async () => {
  const dir = siteOf({ 'content/docs/a.mdx': 'One.' })
  const foreign = makeSite({ 'thesis.txt': 'years of work' })
  for (const out of [foreign, dir, join(dir, 'content')])
    expect((await cli(['build', dir, '--out', out])).status).toBe(2)
  expect(read(foreign, 'thesis.txt')).toBe('years of work')
})

test('a rebuild drops removed pages, and keeps a git checkout of the export', async () => {
  const dir = siteOf({ 'content/docs/a.mdx': 'One.', 'content/docs/b.mdx': 'Two.' })
  await built(dir)
  await built(layFiles(dir, { 'out/.git/HEAD': 'ref', 'content/docs/b.mdx': null }))
  expect([existsSync(join(dir, 'out/docs/b.html')), read(dir, 'out/.git/HEAD')]).toEqual([false, 'ref'])
})
