import { rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { check } from '../../src/index.ts'
import { Project } from '../../src/project/project.ts'
import { commitAll } from '../support/checks.ts'
import { makeMonorepo, navData, oldVault, terraform, vault } from '../support/monorepo.ts'
import { page, writeFiles } from '../support/sites.ts'

const start = process.cwd()
afterEach(() => process.chdir(start))

const curl = (host, path) =>
  `## Rooms\n\n| Method | Path |\n| --- | --- |\n| \`PUT\` | \`/rooms\` |\n\n\`\`\`shell-session\n$ curl -X POST https://${host}/v1/${path}\n\`\`\``
const blocks = [
  '## Keys',
  '## Shares',
  'Plain text about a lease.',
  '[a](/vault/docs/lease)',
  '[a](/vault/docs/lease#keys)',
  '[a](lease#shares)',
  '[a][b]\n\n[b]:\n  lease',
  '[a](/vault/docs/leas)',
  '[a](/vault/docs/seal#shares)',
  '[a](/vault/docs/auth/token_helper#keys)',
  '[a](/vault/docs/auth/token\\_helper)',
  '[a](.)',
  '[a](#keys)',
  '[a](/vault/docs/lock#keys)',
  '[a](/vault/docs/Old/lease)',
  '[a](/vault/docs/v1.9.x/lease#keys)',
  '<a href="/vault/docs/auth">a</a>',
  '[a](/packer/docs)',
  '[a](/vault/tutorials/a)',
  '![a](/img/flow.svg)',
  '<!-- plumbdoc-ignore broken-link -->\n\n[a](/vault/docs/lease)',
  "@include 'one.mdx'",
  "@include 'two.mdx'",
  "@include '@global/all.mdx'",
  "<Placement groups={['room', 'sensor']} />\n\n- `interval` `(string)` - How often.",
  '- `unit` `(string)` - Of what.',
  '```hcl\nroom {\n  sensor {\n    interval = 1\n    unit = 2\n  }\n}\n```',
  curl('api.example.com', 'rooms'),
  curl('api.example.com', 'doors'),
  'PUT and POST are synonyms.',
]
const redirects = [
  ['/vault/docs/lock', '/vault/docs/seal'],
  ['/vault/docs/lock', '/vault/docs/lease#shares'],
  ['/vault/docs/lease', '/vault/docs/seal'],
  ['/vault/docs/gate', '/vault/docs/lock'],
  ['/vault/docs/old/:rest*', '/vault/docs/:rest*'],
  ['/vault/docs/login/:name', '/vault/docs/auth/:name'],
  ['/vault/docs/seal', '/vault/docs/gate'],
].map(([source, destination]) => ({ source, destination }))

const body = fc.array(fc.constantFrom(...blocks), { maxLength: 4 }).map((list) => list.join('\n\n'))
const orGone = (content) => fc.option(content, { nil: undefined, freq: 4 })
const pageBody = orGone(body.map((text) => page('A page', text)))
const partialBody = orGone(body.map((text) => text.replace(/@include.*/g, '')))
const contents = {
  [`${vault}/content/docs/lease.mdx`]: pageBody,
  [`${vault}/content/docs/seal.mdx`]: pageBody,
  [`${vault}/content/docs/auth/index.mdx`]: pageBody,
  [`${vault}/content/docs/auth/token_helper.mdx`]: pageBody,
  [`${oldVault}/content/docs/lease.mdx`]: pageBody,
  [`${terraform}/docs/cli/init.mdx`]: pageBody,
  [`${vault}/content/partials/one.mdx`]: orGone(body.map((text) => text.replace("@include 'one.mdx'", ''))),
  [`${vault}/content/partials/two.mdx`]: partialBody,
  'content/global/partials/all.mdx': partialBody,
  [`${vault}/img/flow.svg`]: orGone(fc.constant('<svg xmlns="http://www.w3.org/2000/svg"/>')),
  [`${vault}/redirects.jsonc`]: fc.shuffledSubarray(redirects).map((rules) => JSON.stringify(rules, null, 2)),
  [`${vault}/data/docs-nav-data.json`]: fc
    .subarray(['seal', 'lease', 'auth', 'auth/token_helper', { title: 'A', href: '/vault/docs/lease#keys' }])
    .map((entries) => navData('', ...entries)),
}
const tree = fc.record(contents)
const change = fc.tuple(tree, fc.subarray(Object.keys(contents), { minLength: 1, maxLength: 3 }))
const runs = (numRuns) => ({ seed: 31, numRuns })

test('--since finds in the pages that a change reaches what it finds in all of them', async () => {
  let found = 0
  await fc.assert(
    fc.asyncProperty(tree, change, async (before, [after, changed]) => {
      const dir = commitAll(makeMonorepo(before))
      for (const file of changed) {
        if (after[file] === undefined) rmSync(join(dir, file), { force: true })
        else writeFiles(dir, { [file]: after[file] })
      }
      const { findings } = await check({ dir, since: 'HEAD', cache: false })
      // Nobody can tell what a new .gitignore reaches, so every page is checked.
      writeFiles(dir, { '.gitignore': 'nothing\n' })
      const whole = await check({ dir, since: 'HEAD', cache: false })
      expect(findings).toEqual(whole.findings)
      found += findings.length
    }),
    runs(30),
  )
  expect(found).toBeGreaterThan(30)
})

test('a named file gets the findings that it has in a check of the whole site', async () => {
  await fc.assert(
    fc.asyncProperty(tree, async (files) => {
      process.chdir(makeMonorepo(files))
      const { findings } = await check({ cache: false })
      for (const file of Object.keys(files).filter(
        (name) => files[name] && name.startsWith(`${vault}/content/`),
      ))
        expect((await check({ paths: [file], cache: false })).findings).toEqual(
          findings.filter((finding) => finding.file === file),
        )
    }),
    runs(10),
  )
})

test('releases that are checked and let go one by one give the findings that they give together', async () => {
  await fc.assert(
    fc.asyncProperty(tree, async (files) => {
      const copies = ['v1.8.x', 'v1.7.x'].flatMap((version) =>
        Object.entries(files).flatMap(([file, text]) =>
          file.startsWith(vault) ? [[file.replace('v2.x', version), text]] : [],
        ),
      )
      const dir = makeMonorepo({ ...files, ...Object.fromEntries(copies) })
      const findingsWith = async (options) =>
        (await new Project({ dir, versions: ['all'], cache: false }).load()).findings(options)
      expect(await findingsWith({ pagesAtOnce: 1 })).toEqual(await findingsWith({}))
    }),
    runs(15),
  )
})
