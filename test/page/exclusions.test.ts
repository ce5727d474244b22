import { expect, test } from 'vitest'
import { Cache } from '../../src/base/files/cache.ts'
import { checkedPages } from '../../src/check/page-rules.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { findingsIn } from '../support/checks.ts'
import { makeMonorepo, oldVault, terraform, vault } from '../support/monorepo.ts'

const range = (directive, text) => `<!-- BEGIN: ${directive} -->\n\n${text}\n\n<!-- END: ${directive} -->\n`

/** One page in each of two Vault versions and in Terraform, and how each was read. */
async function readEverywhere(body, files = {}) {
  const places = [
    `${vault}/content/docs/a.mdx`,
    `${oldVault}/content/docs/a.mdx`,
    `${terraform}/docs/cli/a.mdx`,
  ]
  const bodies = places.map((file, index) => [file, typeof body === 'string' ? body : body[index]])
  const site = await loadSite({
    dir: makeMonorepo({ ...files, ...Object.fromEntries(bodies) }),
    versions: ['all'],
  })
  const store = checkedPages(site, new Cache(site.root, { cache: false }))
  const loaded = []
  for (const place of places) loaded.push(await store.load(site.pages.find(({ file }) => file === place)))
  return loaded
}

const anchorsOf = (loaded) => loaded.map(({ record }) => record.facts.anchors.slice(1))

test.each([
  ['Vault:>=v1.21.x', [true, false]],
  ['Vault:<v2.x', [false, true]],
  ['Vault:=v1.9.x', [false, true]],
  ['TFC:only name:runs', [false, false]],
])('%s keeps its text in the latest and the old Vault: %j', async (directive, kept) => {
  const loaded = await readEverywhere(`${range(directive, '## Keys')}\n## Keys`)
  // Terraform takes them for plain comments.
  expect(anchorsOf(loaded)).toEqual([...kept, true].map((is) => (is ? ['keys', 'keys-1'] : ['keys'])))
})

test("each form of include names one file, and a shared one takes its page's version", async () => {
  const inVault =
    "@include '/own.mdx'\n\n@include '../../../global/partials/own.mdx'\n\n@include '@global/own.mdx'"
  const loaded = await readEverywhere([inVault, inVault, "@include '@global/own.mdx'"], {
    [`${vault}/content/partials/own.mdx`]: '## Two',
    [`${oldVault}/content/partials/own.mdx`]: '## One',
    'content/vault/global/partials/own.mdx': range('Vault:>=v2.x', '## Product'),
    'content/global/partials/own.mdx': '## Host',
  })
  expect(anchorsOf(loaded)).toEqual([['two', 'product', 'host'], ['one', 'host'], ['host']])
})

test('a page that differs between versions only in its dates is parsed once', async () => {
  const dated = (date) =>
    `---\npage_title: A\nlast_modified: ${date}T10:00:00.000Z\n---\n\n[Gone](/vault/docs/gone)\n`
  const [first, second] = await readEverywhere([dated('2026-01-01'), dated('2024-05-05'), ''])
  expect([first.parsed, second.parsed].map(Boolean)).toEqual([true, false])
  expect(second.record.facts.links[0].at).toMatchObject({ file: `${oldVault}/content/docs/a.mdx`, line: 6 })
  expect([first, second].map(({ record }) => record.statedDate)).toEqual([
    '2026-01-01T10:00:00Z',
    '2024-05-05T10:00:00Z',
  ])
})

test.each([
  ['<!-- BEGIN: TFC:only -->\n\nText.', 8, 'has no END'],
  ['Text.\n\n<!-- END: TFC:only -->', 10, 'has no BEGIN'],
  [range('TFC:only', range('Vault:>v1.x', 'Text.')), 10, 'cannot be nested'],
  [
    '<!-- BEGIN: TFC:only name:a -->\n\nText.\n\n<!-- END: TFC:only -->',
    12,
    'differs from the BEGIN on line 8',
  ],
  [range('Valt:>=v1.21.x', 'Text.'), 8, 'Valt is not a product'],
  [range('Vault:1.21', 'Text.'), 8, 'is not a directive'],
])('%j is reported on line %i', async (body, line, words) => {
  const file = `${vault}/content/docs/index.mdx`
  expect(await findingsIn(makeMonorepo({ [file]: body }))).toMatchObject([
    { rule: 'exclusion-invalid', severity: 'error', file, line, message: expect.stringContaining(words) },
  ])
})
