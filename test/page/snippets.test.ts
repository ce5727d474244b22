import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { SourceFile } from '../../src/base/files/sources.ts'
import { build } from '../../src/index.ts'
import { excerptOf } from '../../src/page/tree/excerpts.ts'
import { brief, commitAll, findingsIn, git } from '../support/checks.ts'
import { makeSite, page, read, writeFiles } from '../support/sites.ts'

const main = `job "web" {
  # #region group
  group "app" {
    #region = "eu"
    // #region count
    count = 1
    // #endregion count
  }
  # #endregion
}
`

test.each([
  [main, 'group', 'group "app" {\n  #region = "eu"\n  count = 1\n}\n'],
  [main, 'count', 'count = 1\n'],
  [main, 'L6', 'count = 1\n'],
  [main, 'L9-L10', '  # #endregion\n}\n'],
  ['<!-- #region a b -->\n1\n<!-- #endregion -->\n2\n#region a b\n3\n#endregion', 'a b', '1\n3\n'],
  [main, 'cuont', 'f has no region cuont'],
  [main, 'L9-L11', 'f has no lines 9 to 11'],
  ['/* #region a */\n1', 'a', 'the region a of f is never closed'],
])('excerpt %#', (text, selector, expected) => {
  const found = excerptOf(new SourceFile('f', text), selector)
  expect(found.text ?? found.message).toBe(expected)
})

function repository(body, files = {}, config = {}) {
  const top = makeSite({
    'examples/main.tf': main,
    'site/content/docs/index.mdx': page('Home', body),
    'site/plumbdoc.config.json': JSON.stringify({ includeDirs: ['../examples'], ...config }),
    ...files,
  })
  return { top, dir: join(top, 'site') }
}

test.each([
  ['as it is', (text) => text],
  ['with a mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('a finding in a snippet from beside the site points into its file, saved %s', async (_name, save) => {
  const { dir } = repository("@include 'main.tf#group'", {
    'examples/main.tf': save(main.replace('= 1', '= = 1')),
  })
  const findings = await findingsIn(dir)
  expect(findings.map((each) => `${brief(each)}:${each.column}`)).toEqual([
    'hcl-syntax ../examples/main.tf:6:13',
  ])
})

test('a version from git shows each file as it was, in the page and its Markdown copy', async () => {
  const body = "@include 'main.tf#count'\n\n@include '../../own.txt'"
  const { top, dir } = repository(body, { 'site/own.txt': 'early' })
  git(commitAll(top), 'tag', 'rel/1')
  writeFiles(top, {
    'examples/main.tf': main.replace('= 1', '= 2'),
    'site/own.txt': 'late',
    'site/plumbdoc.config.json': JSON.stringify({
      includeDirs: ['../examples'],
      versions: [{ name: 'v1', ref: 'rel/1' }],
    }),
  })
  const { out, report } = await build({ dir })
  expect(report.findings).toEqual([])
  expect(read(out, 'docs.md')).toContain('```tf\ncount = 2\n```\n\n```txt\nlate')
  expect(read(out, 'docs/v1.md')).toContain('```tf\ncount = 1\n```\n\n```txt\nearly')
  expect(read(out, 'docs/v1.html')).not.toContain('region')
  expect(await findingsIn(dir, { since: 'HEAD' })).toEqual([])
})

test('a cached page follows its snippet, a region that appears, and a partial that takes its name', async () => {
  const { top, dir } = repository("@include 'main.tf#cuont'")
  const [finding] = await findingsIn(dir)
  expect(finding).toMatchObject({
    rule: 'missing-include',
    line: 8,
    column: 19,
    suggestion: 'did you mean count?',
  })
  for (const [file, text] of [
    ['examples/main.tf', 'a = 1'],
    ['examples/main.tf', 'a = 2'],
    ['site/content/partials/main.tf', 'a = 3'],
  ]) {
    writeFiles(top, { [file]: `#region cuont\n${text}\n#endregion` })
    expect(read((await build({ dir })).out, 'docs.md')).toContain(text)
  }
})

test('nothing hidden, ignored or outside the named folder is included', async () => {
  const names = ['.env', 'secret.tfvars', '../private/key.txt', 'link.txt']
  const { top, dir } = repository(names.map((name) => `@include '${name}'`).join('\n\n'), {
    '.gitignore': '*.tfvars\n.env',
    'examples/.env': 'a',
    'examples/secret.tfvars': 'a',
    'private/key.txt': 'a',
  })
  symlinkSync(join(top, 'private/key.txt'), join(top, 'examples/link.txt'))
  commitAll(top)
  expect((await findingsIn(dir)).map(({ rule, target }) => `${rule} ${target}`)).toEqual(
    names.map((name) => `missing-include ${name}`),
  )
})

test.each([
  ['../..', 'lies outside the repository'],
  ['../.git', 'is hidden'],
  ['../exmaples', 'does not exist'],
])('includeDirs cannot name %s', async (folder, reason) => {
  const { top, dir } = repository('Text.', {}, { includeDirs: [folder] })
  commitAll(top)
  await expect(findingsIn(dir)).rejects.toThrow(`includeDirs names ${folder}, which ${reason}`)
})
