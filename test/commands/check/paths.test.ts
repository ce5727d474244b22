import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, test } from 'vitest'
import { planCheck } from '../../../src/commands/check/api.ts'
import { runCheck } from '../../../src/commands/check/check.ts'
import { build, check } from '../../../src/index.ts'
import { Project } from '../../../src/project/project.ts'
import { commitAll } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { makeSite, page, read, writeFiles } from '../../support/sites.ts'

const start = process.cwd()
afterEach(() => process.chdir(start))

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))
const handbook = {
  'content/docs/index.mdx': page('Home', '[a](/docs/ops/backup) [b](/docs/lost-at-home)'),
  'content/docs/ops/backup.mdx': page('Backup', "[a](/docs) [b](/docs/lost-in-ops)\n\n@include 'tip.mdx'"),
  'content/partials/tip.mdx': 'Keep two copies.\n',
  'data/docs-nav-data.json':
    '[{"title":"Ops","routes":[{"title":"Backup","path":"ops/backup"}]},\n{"title":"Gone","path":"gone"}]',
}
const docusaurus = {
  'docusaurus.config.js': "export default { title: 'Pump', presets: [['classic', { docs: {} }]] }",
  'docs/intro.md': '# Intro\n\n[a](/docs/setup) [b](/docs/lost-in-intro)\n',
  'docs/setup.md': '# Setup\n',
}
const hugo = { 'hugo.toml': 'title = "Pump"\n', 'content/_index.md': '[a]({{< ref "b" >}})\n' }
const repository = (more = {}) =>
  commitAll(
    makeSite({
      'README.md': '# Pump\n\n[a](notes/plan.md) [b](lost.md)\n',
      'notes/plan.md': '# Plan\n\n[a](../README.md) [b](lost-plan.md)\n',
      'main.go': 'package main\n',
      ...under('handbook', handbook),
      ...under('apps/site', docusaurus),
      ...more,
    }),
  )

async function checkFrom(cwd, paths = [], options = {}) {
  process.chdir(cwd)
  const { findings, summary } = await check({ paths, ...options })
  const errors = findings
    .filter(({ severity }) => severity === 'error')
    .map(({ file, target }) => `${file} ${target}`)
  return { ...summary, errors }
}

describe('finding the site', () => {
  const top = repository({ ...under('blog', hugo), ...under('examples/basic', docusaurus) })

  test("at a repository's top, each site is read in its own layout, and the rest is named", async () => {
    const { errors, sites, unread } = await checkFrom(top)
    expect(errors).toEqual([
      'README.md lost.md',
      'apps/site/docs/intro.md /docs/lost-in-intro',
      'handbook/content/docs/index.mdx /docs/lost-at-home',
      'handbook/content/docs/ops/backup.mdx /docs/lost-in-ops',
      'handbook/data/docs-nav-data.json gone',
      'notes/plan.md lost-plan.md',
    ])
    expect(sites).toEqual([
      { dir: 'handbook', layout: 'current', pages: 2 },
      { dir: 'apps/site', layout: 'docusaurus', pages: 2 },
      { dir: '.', layout: 'github', pages: 2 },
    ])
    expect(unread).toEqual([
      { dir: 'blog', reason: expect.stringMatching(/Hugo.*does not support.*crawl/) },
      { dir: 'examples/basic', reason: expect.stringContaining('sample') },
    ])
  })

  test.each([
    ['handbook/content/docs/ops', [], ['backup.mdx /docs/lost-in-ops']],
    ['handbook/data', [], ['docs-nav-data.json gone']],
    ['.', ['handbook/content/docs/ops'], ['handbook/content/docs/ops/backup.mdx /docs/lost-in-ops']],
    ['notes', [], ['plan.md lost-plan.md']],
    ['notes', ['../apps/site/docs/intro.md'], ['../apps/site/docs/intro.md /docs/lost-in-intro']],
    [
      '.',
      ['main.go', 'deleted.go', 'README.md', 'handbook/data/docs-nav-data.json', 'apps/site/docs/setup.md'],
      ['README.md lost.md', 'handbook/data/docs-nav-data.json gone'],
    ],
    ['.', ['main.go'], []],
    ['.', ['apps/site'], ['docs/intro.md /docs/lost-in-intro']],
  ])('in %s, the paths %j are judged against their whole sites', async (cwd, paths, expected) => {
    expect((await checkFrom(join(top, cwd), paths)).errors).toEqual(expected)
  })

  test('a path that does not exist is refused', async () => {
    await expect(checkFrom(top, ['README.md', 'dcos'])).rejects.toThrow('dcos: no such folder')
    await expect(checkFrom(top, ['gone.md'])).rejects.toThrow('gone.md: no such file')
  })

  test('a build that is started inside a site builds that site', async () => {
    const dir = makeSite(handbook)
    const { out } = await build({ dir: join(dir, 'content/docs/ops') })
    expect(out).toBe(join(dir, 'out'))
    expect(existsSync(join(out, 'docs/ops/backup.html'))).toBe(true)
  })

  test("explain knows a site's own rules from a folder inside it", async () => {
    const rule = "{ id: 'no-todo', severity: 'warning', summary: 'A note to self is left.', checkPage() {} }"
    const dir = makeSite({ ...handbook, 'plumbdoc.config.mjs': `export default { customRules: [${rule}] }` })
    expect((await cli(['explain', 'no-todo'], { cwd: join(dir, 'content/docs') })).stdout).toContain(
      'A note to self',
    )
  })

  test("a provider's README is read as GitHub would, and only when it is named", async () => {
    const dir = makeSite({
      'go.mod': 'module example.com/terraform-provider-pump\n',
      'README.md': '[a](go.mod) [b](docs/resources/valve.md) [c](lost.md)\n',
      'docs/index.md': '# Pump\n',
      'docs/resources/valve.md': '# pump_valve\n',
    })
    expect(await checkFrom(dir)).toMatchObject({ errors: [], layout: 'provider' })
    expect(await checkFrom(dir, ['README.md'])).toMatchObject({
      errors: ['README.md lost.md'],
      layout: 'github',
    })
  })

  test("a site's config outranks a folder named docs, wherever the site lies", async () => {
    const dir = commitAll(
      makeSite({
        'README.md': '# Pump\n',
        'docs/_category_.json': '{}',
        'docs/intro.md': '# Intro\n\n![a](/img/flow.svg) ![b](/img/lost.svg)\n',
        'site/docusaurus.config.js':
          "export default { presets: [['classic', { docs: { path: '../docs' } }]] }",
        'site/static/img/flow.svg': '<svg/>',
      }),
    )
    for (const paths of [[], ['docs/intro.md']])
      expect((await checkFrom(dir, paths)).errors).toEqual(['docs/intro.md /img/lost.svg'])
    expect((await checkFrom(dir, ['docs'])).errors).toEqual(['intro.md /img/lost.svg'])
  })

  test.each(['website', 'site'])(
    'a site in %s with a blog and with docs beside it is read once',
    async (folder) => {
      const dir = makeSite({
        'README.md': '[a](lost.md)\n',
        'docs/intro.md': '# Intro\n\n[a](/docs/intro) [b](/docs/lost)\n',
        [`${folder}/docusaurus.config.js`]:
          "export default { presets: [['classic', { docs: { path: '../docs' } }]] }",
        [`${folder}/blog/2024-01-02-news.md`]: '# News\n',
      })
      expect((await checkFrom(dir)).errors).toEqual(['README.md lost.md', 'docs/intro.md /docs/lost'])
    },
  )

  test('a folder whose links name URLs stays a site of its own in a repository', async () => {
    const dir = repository({ 'manual/index.md': '[a](/setup)\n', 'manual/setup.md': '[a](/)\n' })
    expect(await checkFrom(dir, ['manual'])).toMatchObject({ errors: [], layout: 'bare' })
  })

  test("a few MDX files do not change how a repository's Markdown is read, and are named", async () => {
    const dir = commitAll(
      makeSite({
        'README.md': '[a](main.go)\n',
        'a.md': 'A.\n',
        'b.md': 'B.\n',
        'main.go': '',
        'ui/button.mdx': '<Story />\n',
      }),
    )
    expect(await checkFrom(dir)).toMatchObject({ errors: [], layout: 'github', unread: [{ dir: 'ui' }] })
  })
})

describe('a platform that is not supported', () => {
  test.each([
    ['Hugo', hugo],
    ['Hugo', { 'config.yaml': 'baseURL: /\n', 'content/a.md': 'A.\n' }],
    ['mdBook', { 'book.toml': '', 'src/a.md': 'A.\n' }],
    ['Jekyll', { '_config.yml': 'theme: minima\n', 'a.md': 'A.\n' }],
    ['Sphinx', { 'conf.py': 'extensions = ["myst_parser"]\n', 'a.md': 'A.\n' }],
  ])('%s is named, and nothing is called clean', async (title, files) => {
    const dir = makeSite(files)
    const document = Object.keys(files)[1]
    for (const paths of [[], [document]])
      await expect(checkFrom(dir, paths)).rejects.toThrow(`a site of ${title}`)
    expect((await checkFrom(dir, [], { layout: 'bare' })).pages).toBe(1)
  })

  test('a theme for GitHub Pages, or a stray config.toml, makes no site', async () => {
    const dir = makeSite({
      'README.md': 'A.\n',
      '_config.yml': 'theme: jekyll-theme-slate\n',
      'config.toml': 'port = 1\n',
    })
    expect((await checkFrom(dir)).layout).toBe('github')
  })

  test('check exits 2, and build goes on with the same note', async () => {
    const dir = makeSite(hugo)
    const checked = await cli(['check', dir, '--format', 'json'])
    expect(checked.status).toBe(2)
    expect(JSON.parse(checked.stdout).summary).toMatchObject({ sites: [], unread: [{ dir: '.' }] })
    const built = await cli(['build', dir])
    expect(built.status).toBe(0)
    for (const { stderr } of [checked, built])
      expect(stderr).toMatch(/Hugo, which plumbdoc does not support.*crawl/)
  })
})

describe('leaving findings out', () => {
  test('excluded files get no findings, and links to them still resolve', async () => {
    const dir = makeSite({ ...handbook, 'plumbdoc.config.json': '{"exclude": ["content/docs/ops"]}' })
    expect((await checkFrom(dir, [], { exclude: ['data/*.json'] })).errors).toEqual([
      'content/docs/index.mdx /docs/lost-at-home',
    ])
  })

  test('an excluded page that cannot be rendered still stops the build', async () => {
    const dir = makeSite({ ...handbook, 'content/partials/tip.mdx': "@include 'gone.mdx'\n" })
    expect((await build({ dir, exclude: ['content'] })).ok).toBe(false)
  })

  test('a config may be kept elsewhere, with its baseline', async () => {
    const dir = makeSite(handbook)
    const elsewhere = makeSite({ 'docs.mjs': "export default { baseline: 'known.json' }" })
    await checkFrom(dir, [], { writeBaseline: join(elsewhere, 'known.json') })
    expect((await checkFrom(dir, [], { config: join(elsewhere, 'docs.mjs') })).errors).toEqual([])
    await expect(checkFrom(dir, [], { config: 'none.json' })).rejects.toThrow(
      '--config: there is no file none.json',
    )
  })

  test("the config's baseline serves the preview and the editor too", async () => {
    const dir = makeSite({ ...handbook, 'plumbdoc.config.json': '{"baseline": "known.json"}' })
    await checkFrom(dir, [], { writeBaseline: 'known.json' })
    process.chdir(start)
    expect(await (await new Project({ dir }).load()).newFindings()).toMatchObject({ findings: [], known: 3 })
  })

  test('one baseline serves every site of a repository, from any folder, and tells what is stale', async () => {
    const top = repository({ 'plumbdoc.config.json': '{"baseline": "known.json"}' })
    await checkFrom(top, [], { writeBaseline: 'known.json' })
    expect(read(top, 'known.json')).toContain('"file":"apps/site/docs/intro.md"')
    const baseline = join(top, 'known.json')
    expect((await checkFrom(top)).errors).toEqual([])
    expect((await checkFrom(top, ['apps/site/docs/intro.md'])).errors).toEqual([])
    expect((await checkFrom(join(top, 'handbook'), [], { baseline })).errors).toEqual([])

    const staleIn = async (paths, options = {}) => {
      process.chdir(top)
      return [...(await runCheck(planCheck({ paths, ...options }))).stale.values()]
    }
    expect(await staleIn([])).toEqual([0])
    writeFiles(top, { 'apps/site/docs/intro.md': '# Intro\n' })
    expect(await staleIn([])).toEqual([1])
    expect(await staleIn(['README.md'])).toEqual([0])
    expect(await staleIn([], { only: ['examples'] })).toEqual([0])
  })

  test('writing a baseline does not announce that nothing was found, and a stale entry is told', async () => {
    const dir = makeSite(handbook)
    const baseline = join(dir, 'known.json')
    const { stdout, stderr } = await cli(['check', dir, '--write-baseline', baseline])
    expect(stdout).toBe('')
    expect(stderr).toContain('Recorded 3 findings')
    writeFiles(dir, { 'content/docs/index.mdx': page('Home') })
    expect((await cli(['check', dir, '--baseline', baseline])).stderr).toMatch(
      /1 entry of the baseline .* no longer applies/,
    )
  })
})

describe('checking a few pages', () => {
  const pages = {
    sound: '[a](/docs/target#flow)',
    anchor: '[a](/docs/target#flwo)',
    lost: '[a](/docs/traget)',
    example: '```hcl\nvalve "a" {\n  szie = 1\n}\n```',
    orphan: 'Unlisted.',
    target: "<Placement groups={['valve']} />\n\n## Flow\n\n- `size` `(int: 1)` - In inches.",
    other: '[a](/docs/target)',
  }
  const listed = Object.keys(pages).filter((path) => path !== 'orphan')
  const dir = makeSite({
    ...Object.fromEntries(
      Object.entries(pages).map(([name, body]) => [`content/docs/${name}.mdx`, page(name, body)]),
    ),
    'content/partials/unused.mdx': 'Unused.\n',
    'data/docs-nav-data.json': JSON.stringify(listed.map((path) => ({ title: path, path }))),
  })

  test('gives for each file what the whole check gives', async () => {
    const { findings } = await check({ dir })
    expect(new Set(findings.map(({ rule }) => rule)).size).toBe(5)
    process.chdir(dir)
    for (const file of [
      ...Object.keys(pages).map((name) => `content/docs/${name}.mdx`),
      'content/partials/unused.mdx',
    ])
      expect((await check({ paths: [file], cache: false })).findings).toEqual(
        findings.filter((each) => each.file === file),
      )
  })

  test('parses only them and the pages whose anchors they name', async () => {
    const state = await new Project({ dir, cache: false }).load()
    await state.findings({
      focus: { has: (file) => file.endsWith('sound.mdx'), isOnlyPages: true },
      documents: new Set(['content/docs/sound.mdx']),
    })
    expect(state.site.pages.filter((each) => state.store.has(each)).map(({ slug }) => slug)).toEqual([
      'sound',
      'target',
    ])
  })
})

test('a site that is named from a folder of other work is read alone', async () => {
  const folder = makeSite({
    'site/content/docs/index.mdx': page('Home'),
    'site/data/docs-nav-data.json': '[{ "title": "Home", "path": "" }]',
    'other/content/docs/index.mdx': page('Other'),
    'other/plumbdoc.config.js': "throw new Error('this config was run')",
  })
  process.chdir(folder)
  expect((await check({ paths: ['site'] })).summary).toMatchObject({ errors: 0, pages: 1 })
})
