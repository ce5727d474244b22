import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test, vi } from 'vitest'
import { build } from '../../../src/index.ts'
import { brief, commitAll, findingsIn, git } from '../../support/checks.ts'
import { svg } from '../../support/exports.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../../support/sites.ts'

async function exported(dir) {
  const out = join(scratchFolder(), 'out')
  expect(await build({ dir, out })).toMatchObject({ ok: true })
  return (file) => read(out, file)
}

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`

describe('figures', () => {
  test('a diagram is drawn with its text beside it, and other kinds and mistakes stay code', async () => {
    const good = fence('mermaid', 'graph LR\n  accTitle: From A to B\n  A-->B')
    const dir = makeSite({
      'content/docs/index.mdx': page(
        'A',
        [fence('mermaid', 'graph LR\n  A -->'), good, good, fence('mermaid', 'gantt\n  title T')].join('\n'),
      ),
    })
    const html = (await exported(dir))('docs.html')
    expect(html.match(/role="img" aria-label="From A to B"/g)).toHaveLength(2)
    expect(html.match(/data-language="mermaid"/g)).toHaveLength(4)
    const ids = html.match(/ id="[^"]*"/g)
    expect(new Set(ids).size).toBe(ids.length)
    expect((await findingsIn(dir)).map(brief)).toEqual(['mermaid-syntax content/docs/index.mdx:10'])
  })

  test('a math fence is a formula everywhere, and dollars only where the dialect has them', async () => {
    const body = `It is $x^2$ here.\n\n${fence('math', '\\frac{a}{b}')}`
    const ours = await exported(
      makeSite({ 'content/docs/index.mdx': page('A', body), 'content/docs/b.mdx': page('B') }),
    )
    expect(ours('docs.html')).toContain('It is $x^2$ here.')
    expect(ours('docs.html')).toMatch(/<math display="block".*<mfrac>/)
    expect(ours('docs/b.html')).not.toContain('<style>')

    const dir = makeSite({ 'README.md': `# A\n\n${body}\nAnd $a^{$ too.\n` })
    expect((await exported(dir))('index.html')).toMatch(
      /<p>It is <span><math>.*<msup>.*And <code>a\^\{<\/code>/s,
    )
    expect((await findingsIn(dir)).map(brief)).toEqual(['math-syntax README.md:9'])
  })
})

test('the sitemap leaves out a page that asks not to be indexed, also in a build from the cache', async () => {
  const dir = makeSite({
    'content/docs/shown.mdx': page('Shown'),
    'content/docs/hidden.mdx': page('Hidden', '<meta name="robots" content="noindex" />'),
  })
  for (const _run of ['cold', 'warm']) {
    const sitemap = (await exported(dir))('sitemap.xml')
    expect(sitemap).toContain('/docs/shown')
    expect(sitemap).not.toContain('/docs/hidden')
  }
})

describe('last changed', () => {
  function commitOn(day, dir, files) {
    vi.stubEnv('GIT_COMMITTER_DATE', `${day}T12:00:00Z`)
    commitAll(writeFiles(dir, files))
    vi.unstubAllEnvs()
  }
  const dayIn = (html) => /<time dateTime="([\d-]+)/i.exec(html)?.[1]

  test('of a symbolic link is that of the file behind it', async () => {
    const dir = makeSite({ 'content/docs/index.mdx': page('Home'), 'CHANGELOG.md': page('Changes') })
    symlinkSync('../../CHANGELOG.md', join(dir, 'content/docs/changes.md'))
    commitOn('2024-01-02', dir, {})
    commitOn('2024-03-04', dir, { 'CHANGELOG.md': page('Changes', 'More.') })
    expect(dayIn((await exported(dir))('docs/changes.html'))).toBe('2024-03-04')
  })

  test('comes from the front matter, or else from git, as far as the clone can tell', async () => {
    const dir = scratchFolder()
    commitOn('2024-01-02', dir, {
      'content/docs/index.mdx': page('Old'),
      'content/docs/stated.mdx': page('Stated').replace(
        '---\n',
        '---\nlast_modified: 2020-05-06T07:08:09.000Z\n',
      ),
      'content/docs/including.mdx': page('Including', "@include 'part.mdx'"),
      'content/docs/before.mdx': page('Moved'),
      'content/partials/part.mdx': 'One\n',
    })
    expect(dayIn((await exported(dir))('docs/including.html'))).toBe('2024-01-02')
    git(dir, 'mv', 'content/docs/before.mdx', 'content/docs/moved.mdx')
    commitOn('2024-03-04', dir, { 'content/partials/part.mdx': 'Two\n' })
    writeFiles(dir, { 'content/docs/new.mdx': page('New') })

    const names = ['docs', 'docs/stated', 'docs/including', 'docs/moved']
    const file = await exported(dir)
    expect(names.map((name) => dayIn(file(`${name}.html`)))).toEqual([
      '2024-01-02',
      '2020-05-06',
      '2024-03-04',
      '2024-01-02',
    ])
    expect(file('docs.html')).toContain('>January 2, 2024</time>')
    expect(file('docs/new.html')).not.toContain('<time')
    expect(file('sitemap.xml')).toContain('<loc>/docs/including</loc><lastmod>2024-03-04T12:00:00Z</lastmod>')

    const clone = scratchFolder()
    execFileSync('git', ['clone', '-q', '--depth', '1', pathToFileURL(dir).href, clone])
    const shallow = await exported(clone)
    expect(names.map((name) => dayIn(shallow(`${name}.html`)))).toEqual([
      undefined,
      '2020-05-06',
      undefined,
      undefined,
    ])
    git(clone, 'fetch', '-q', '--unshallow')
    expect(dayIn((await exported(clone))('docs.html'))).toBe('2024-01-02')
  })
})

test('the icon is the config’s, or one found in public/, or a neutral one', async () => {
  const iconOf = async (files) =>
    /rel="icon" href="([^"]*)"/.exec(
      (await exported(makeSite({ 'content/docs/index.mdx': page('A'), ...files })))('docs.html'),
    )[1]
  const config = { 'plumbdoc.config.json': '{"theme": {"favicon": "/mark.svg"}}' }
  expect(await iconOf({})).toMatch(/^\/_plumbdoc\/icon-/)
  expect(await iconOf({ 'public/img/favicon.svg': svg(1, 1) })).toBe('/img/favicon.svg')
  expect(await iconOf({ ...config, 'public/mark.svg': svg(1, 1), 'public/favicon.svg': svg(1, 1) })).toBe(
    '/mark.svg',
  )
  await expect(iconOf(config)).rejects.toThrow('theme.favicon is /mark.svg, and public/ has no such file')
})
