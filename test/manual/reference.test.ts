// The reference pages are written by hand, and held to the source here.
import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { fieldKeys } from '../../src/page/tree/front-matter.ts'
import { platforms } from '../../src/platforms/index.ts'
import { configSchema } from '../../src/site/config/schema.ts'
import { judgeConfig } from '../../src/site/config/validate.ts'
import { findingsIn } from '../support/checks.ts'
import { projectRoot } from '../support/cli.ts'
import { read } from '../support/sites.ts'

const docs = join(projectRoot, 'content/docs')
const listed = (text) =>
  new Map([...text.matchAll(/^- `(\w+)` `\(.*(?:\n {2}.*)*/gm)].map(([entry, key]) => [key, entry]))
const entries = listed(read(docs, 'configuration.mdx'))

/** The keys inside a schema, at any depth. */
function keysIn(schema) {
  const inner = [schema.wrapped, schema.item, schema.value, ...(schema.options ?? [])].filter(
    (each) => each?.kind === 'schema',
  )
  const own = Object.entries(schema.entries ?? {}).flatMap(([key, value]) => [key, ...keysIn(value)])
  return [...own, ...inner.flatMap(keysIn)]
}

test('the configuration page lists every key of the schema, and no other', () => {
  expect([...entries.keys(), '$schema'].sort()).toEqual(Object.keys(configSchema.entries).sort())
})

test.each(Object.entries(configSchema.entries).filter(([, schema]) => keysIn(schema).length > 0))(
  'every key inside %s is on the page that its entry links to',
  (key, schema) => {
    const text = read(docs, `${/\]\(\/docs\/([\w-]+)/.exec(entries.get(key))[1]}.mdx`)
    expect(keysIn(schema).filter((name) => !new RegExp(`\`(?:${key}\\.)?${name}\``).test(text))).toEqual([])
  },
)

test('every JSON config in the manual is valid', () => {
  const configs = readdirSync(docs)
    .filter((name) => name.endsWith('.mdx'))
    .flatMap((name) => [...read(docs, name).matchAll(/```json title="plumbdoc.config.json"\n([^`]*)```/g)])
  expect(configs.length).toBeGreaterThan(5)
  for (const [, json] of configs) expect(judgeConfig(JSON.parse(json)), json).toEqual([])
})

test('both tables of layouts have a row for each', () => {
  const rows = [...read(docs, 'layouts.mdx').matchAll(/(?<=^\| (?:`\w+`, )*`)\w+(?=`)/gm)].map(
    ([name]) => name,
  )
  expect(rows.sort()).toEqual(platforms.flatMap(({ name }) => [name, name]).sort())
})

test('the front matter page lists the fields that every page is read for', () => {
  expect([...listed(read(docs, 'front-matter.mdx')).keys()]).toEqual(
    expect.arrayContaining(Object.values(fieldKeys).flat()),
  )
})

test("the repository's own Markdown has no dead link", async () => {
  const findings = await findingsIn(projectRoot, { layout: 'github', only: ['links'] })
  expect(
    findings.filter(
      ({ file }) => file.endsWith('.md') && ['.', 'editors/vscode'].includes(posix.dirname(file)),
    ),
  ).toEqual([])
})

test('the package holds every file that the README links to', () => {
  const { files } = JSON.parse(read(projectRoot, 'package.json'))
  const targets = [...read(projectRoot, 'README.md').matchAll(/\]\((?!\/)([^:#)]+)[#)]/g)].map(
    ([, path]) => path,
  )
  expect(targets.length).toBeGreaterThan(10)
  // npm always packs the licence.
  const isPacked = (path) => ['LICENSE', ...files].some((entry) => `${path}/`.startsWith(`${entry}/`))
  expect(targets.filter((path) => !isPacked(path))).toEqual([])
})
