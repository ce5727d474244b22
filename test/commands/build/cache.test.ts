import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build } from '../../../src/index.ts'
import { siteOf } from '../../support/checks.ts'
import { layFiles } from '../../support/examples.ts'
import { built, fingerprints, svg } from '../../support/exports.ts'
import { scratchFolder } from '../../support/sites.ts'

const nav = (title, ...more) => JSON.stringify([{ title, path: 'a' }, { title: 'B', path: 'b' }, ...more])
const start = {
  'content/docs/a.mdx': "@include 'p.mdx'\n\n![x](/x.svg) [c](./c.mdx) [b](/docs/b#two)",
  'content/docs/b.mdx': '## One\n\n```hcl\na = 1\n```',
  'content/partials/p.mdx': "@include 'q.mdx'",
  'content/partials/q.mdx': 'Deep.',
  'public/x.svg': svg(1, 1),
  'data/docs-nav-data.json': nav('A'),
}

const edits = [
  (n) => ({ 'content/docs/b.mdx': `## Two\n\n\`\`\`json\n{"n": ${n}}\n\`\`\`` }),
  (n) => ({ 'content/docs/c.mdx': `New page ${n}.` }),
  (n) => ({ 'content/partials/q.mdx': `## Deep ${n}` }),
  (n) => ({ 'public/x.svg': svg(n + 2, 1) }),
  (n) => ({ 'data/docs-nav-data.json': nav(`A ${n}`, { title: 'C', path: 'c' }) }),
  (n) => ({ 'plumbdoc.config.json': JSON.stringify({ title: `T${n}`, basePath: `/p${n}` }) }),
  (n) => ({
    'redirects.json': JSON.stringify([{ source: `/docs/old${n}`, destination: '/docs/b', permanent: true }]),
  }),
]

async function outcome(dir, options) {
  const { out, report, ok } = await build({ dir, out: scratchFolder(), ...options })
  return { ok, report, files: fingerprints(out) }
}

test('after any edits, a cached build equals a cold one byte for byte', async () => {
  const sequences = fc.shuffledSubarray([...edits.keys()], { minLength: edits.length })
  await fc.assert(
    fc.asyncProperty(sequences, fc.nat(9), async (order, n) => {
      const dir = siteOf(start)
      await outcome(dir)
      for (const index of order) {
        layFiles(dir, edits[index](n))
        expect(await outcome(dir)).toEqual(await outcome(dir, { cache: false, cacheDir: scratchFolder() }))
      }
    }),
    { seed: 9, numRuns: 4, endOnFailure: true },
  )
})

test('only the pages that an edit reaches are rendered again', async () => {
  const dir = siteOf(start)
  const rendered = async (files) => (await build({ dir: layFiles(dir, files) })).rendered
  expect([
    await rendered({}),
    await rendered({}),
    await rendered(edits[2](1)),
    await rendered(edits[4](1)),
  ]).toEqual([2, 0, 1, 0])
})

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['altered, but still JSON', (bytes) => Buffer.from(bytes.toString().replaceAll('Deep', 'Evil'))],
])('a cache that is %s is rebuilt', async (_name, damage) => {
  const [dir, cacheDir] = [siteOf(start), scratchFolder()]
  const sound = await outcome(dir, { cacheDir })
  for (const name of readdirSync(cacheDir))
    writeFileSync(join(cacheDir, name), damage(readFileSync(join(cacheDir, name))))
  expect(await outcome(dir, { cacheDir })).toEqual(sound)
})

test('builds at once, into one folder, leave one whole export', async () => {
  const dir = siteOf(start)
  await Promise.all([built(dir), built(dir), built(dir)])
  const raced = fingerprints(join(dir, 'out'))
  await built(dir, '--no-cache')
  expect(raced).toEqual(fingerprints(join(dir, 'out')))
})
