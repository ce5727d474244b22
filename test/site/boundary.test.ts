import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { build } from '../../src/index.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { commitAll, findingsIn, git } from '../support/checks.ts'
import { makeSite, page, writeFiles } from '../support/sites.ts'

const secret = 'quince-marmalade'
const home = 'content/docs/index.mdx'
const docusaurus = (settings = '') => `module.exports = { title: 'Pump', ${settings} }\n`
const config = (value) => ({ 'plumbdoc.config.json': JSON.stringify(value) })

/** A repository with these files and links, and with secrets in and beside it. */
function repository(files, links = {}) {
  const around = makeSite({ 'beside/keys.md': secret, 'beside/public/keys.txt': secret })
  const top = writeFiles(join(around, 'top'), { '.gitignore': 'vault/\ntoken.txt\nout/\n', ...files })
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(top, link)), { recursive: true })
    symlinkSync(String(target), join(top, link))
  }
  commitAll(top)
  git(top, 'config', 'sample.token', secret)
  git(top, 'config', 'core.excludesFile', join(writeFiles(around, { mine: 'mine.*\n' }), 'mine'))
  const untracked = ['.env', '.aws/keys.md', 'token.txt', 'vault/keys.md']
  return writeFiles(top, {
    ...Object.fromEntries(untracked.map((file) => [file, secret])),
    '.git/info/exclude': 'scratch*\n',
  })
}

async function filesWith(word, dir) {
  const out = join(dir, 'out')
  await build({ dir, out })
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath.startsWith(out))
    .filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(word))
    .map(({ name }) => name)
}

/** All that the export and the preview are made from. */
async function textOfSite(dir) {
  const { releases, sources } = await loadSite({ dir })
  const files = releases.flatMap(({ pages, partials, assets }) => [
    ...pages.map(({ file }) => file),
    ...partials,
    ...assets.values(),
  ])
  return files.map((file) => readFileSync(sources.pathOf(file), 'utf8')).join()
}

describe.each(['.git/config', '.env', 'token.txt', '.aws', 'vault', '../beside', '../beside/keys.md'])(
  'a symbolic link to %s',
  (target) => {
    test('is no page, partial or public file', async () => {
      const top = repository(
        { [home]: page('Home') },
        {
          'content/docs/linked.mdx': `../../${target}`,
          'content/partials': `../${target}`,
          'public/linked.txt': `../${target}`,
        },
      )
      expect(await textOfSite(top)).not.toContain(secret)
      expect((await loadSite({ dir: top })).notes.join()).toContain('public/linked.txt is left out')
    })

    test('is not copied for a link in a README, nor served as the public folder', async () => {
      const top = repository(
        { 'README.md': '# Pump\n\n[a](a.txt) [b](a.txt/keys.md) [c](.env) [d](token.txt)' },
        { 'a.txt': target, public: target },
      )
      expect(await textOfSite(top)).not.toContain(secret)
    })

    test('is not opened as navigation', async () => {
      const top = repository({ [home]: page('Home') }, { 'data/docs-nav-data.json': `../${target}` })
      expect(await findingsIn(top)).toContainEqual(
        expect.objectContaining({ message: expect.stringContaining('through a symbolic link') }),
      )
    })
  },
)

test.each(['.env', 'token.txt', '.git/config', '../beside/keys.md'])(
  '%s cannot be included',
  async (file) => {
    const top = repository({ [home]: page('Home', `@include '../../${file}'`) })
    expect(await findingsIn(top)).toMatchObject([{ rule: 'missing-include' }])
    const imported = `import Text from '!!raw-loader!../${file}'\n\n# Pump\n\n<CodeBlock>{Text}</CodeBlock>`
    const other = repository({ 'docusaurus.config.js': docusaurus(), 'docs/a.mdx': imported })
    expect(await findingsIn(other)).toMatchObject([{ rule: 'missing-include' }])
  },
)

test.each(['../beside', '..', '.', '.git', '.aws', 'vault'])('%s is no static folder', async (folder) => {
  const settings = `staticDirectories: ['${folder}']`
  const top = repository({ 'docusaurus.config.js': docusaurus(settings), 'docs/a.md': '# A' })
  expect(await textOfSite(top)).not.toContain(secret)
})

test('Docusaurus serves public/ only when its config may say so', async () => {
  const assets = async (settings) => {
    const files = { 'docs/a.md': '# A', 'static/a.txt': '', 'public/b.txt': '' }
    const dir = makeSite({ 'docusaurus.config.js': docusaurus(settings), ...files })
    return [...(await loadSite({ dir })).latest.assets.keys()]
  }
  expect(await assets('')).toEqual(['/a.txt'])
  expect(await assets('staticDirectories: folders()')).toEqual(['/a.txt', '/b.txt'])
})

test.each([
  ['names', { theme: { css: '.env' } }, {}],
  ['inlines', { theme: { css: 'a.css' } }, { 'a.css': 'a { background: url(token.txt) }' }],
])('a build stops when theme.css %s a private file', async (_, settings, files) => {
  const dir = repository({ [home]: page('Home'), ...config(settings), ...files })
  await expect(build({ dir })).rejects.toThrow('is not published')
})

test.each([{ versions: [{ name: 'v1', dir: 'more' }] }, { locales: [{ lang: 'de', dir: 'more' }] }])(
  'a link cannot lead the folder in %j out of the repository',
  async (settings) => {
    const dir = repository({ [home]: page('Home'), ...config(settings) }, { more: '../beside' })
    await expect(loadSite({ dir })).rejects.toThrow('lies outside the repository')
  },
)

test.each([
  ['a repository', 'README.md', ''],
  ['a site', home, 'content/docs/'],
])("what one's own lists ignore is no part of %s", async (_, first, folder) => {
  const top = repository({ [first]: page('Home') })
  writeFiles(top, {
    [`${folder}scratch.md`]: secret,
    [`${folder}mine.md`]: secret,
    'public/mine.txt': secret,
  })
  expect(await filesWith(secret, top)).toEqual([])
  git(top, 'add', '-f', `${folder}mine.md`)
  expect(await textOfSite(top)).toContain(secret)
})

test('tracked files, generated pages and installed packages are published', async () => {
  const top = repository(
    {
      '.gitignore': 'made/\nnode_modules/\n',
      '.config/tool.toml': 'tracked-hidden',
      [home]: page('Home'),
      'content/docs/made/api.mdx': page('API', 'generated-page'),
      'node_modules/.store/node_modules/font/a.txt': 'installed-file',
    },
    { 'public/tool.txt': '../.config/tool.toml', 'public/font': '../node_modules/.store/node_modules/font' },
  )
  const text = await textOfSite(top)
  for (const word of ['tracked-hidden', 'generated-page', 'installed-file']) expect(text).toContain(word)
})

test('a Docusaurus page imports a tracked file from a hidden folder, and a generated one from beside it', async () => {
  const imports = `import A from '!!raw-loader!../.ci/run.sh'\nimport B from '!!raw-loader!./token.txt'`
  const top = repository({
    'docusaurus.config.js': docusaurus(),
    'docs/a.mdx': `${imports}\n\n# A\n\n<CodeBlock>{A}</CodeBlock>\n\n<CodeBlock>{B}</CodeBlock>`,
    'docs/token.txt': 'generated',
    '.ci/run.sh': 'make',
  })
  expect(await findingsIn(top)).toEqual([])
})

test('pages that lie outside the repository are not read, and the error says so', async () => {
  const settings = "presets: [['classic', { docs: { path: '../beside' } }]]"
  const dir = repository({ 'docusaurus.config.js': docusaurus(settings) })
  await expect(loadSite({ dir })).rejects.toThrow('../beside is left out: it lies outside the repository')
})
