import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { build } from '../../../src/index.ts'
import { siteOf } from '../../support/checks.ts'
import { layFiles } from '../../support/examples.ts'
import { built, fingerprints, svg } from '../../support/exports.ts'
import { scratchFolder } from '../../support/sites.ts'

const nav = (title, ...more) => JSON.stringify([{ title, path: 'a' }, { title: 'B', path: 'b' }, ...more])
const start = {
  'content/docs/a.mdx': "@include 'p.mdx'\n\n![x](/x.svg) [c](./c.mdx) [b](/docs/b#two)",
  'content/docs/b.mdx': '## One\n\n```hcl\na = 1\n```',
  'content/docs/d.mdx': 'A page to delete, with [an old link](/docs/old).',
  'content/docs/e.mdx': 'A page to move, beside [another](./d.mdx).',
  'content/docs/h.mdx': "@include 'r.mdx'\n\n[Moved](/docs/old) and [deleted](./d.mdx).",
  'content/partials/r.mdx': 'A partial to delete.',
  'content/partials/p.mdx': "@include 'q.mdx'",
  'content/partials/q.mdx': 'Deep.',
  'public/x.svg': svg(1, 1),
  'data/docs-nav-data.json': nav('A'),
}

const writing = (files) => (dir, n) => layFiles(dir, files(n))
const deleting = (file) => (dir) => rmSync(join(dir, file), { force: true })
const renaming = (from, to) => (dir) => {
  if (!existsSync(join(dir, from))) return
  mkdirSync(dirname(join(dir, to)), { recursive: true })
  renameSync(join(dir, from), join(dir, to))
}

const edits = {
  page: writing((n) => ({ 'content/docs/b.mdx': `## Two\n\n\`\`\`json\n{"n": ${n}}\n\`\`\`` })),
  'new page': writing((n) => ({ 'content/docs/c.mdx': `New page ${n}, in a café. [The first](/docs/a)` })),
  'page with no words': writing(() => ({ 'content/docs/aa.mdx': "---\npage_title: '?'\n---\n" })),
  'deleted page': deleting('content/docs/d.mdx'),
  'renamed page': renaming('content/docs/b.mdx', 'content/docs/b2/index.mdx'),
  'moved page': renaming('content/docs/e.mdx', 'content/guides/f.mdx'),
  partial: writing((n) => ({ 'content/partials/q.mdx': `## Deep ${n}` })),
  'new partial': writing((n) => ({
    'content/partials/new.mdx': `Cafés ${n}.`,
    'content/docs/g.mdx': "@include 'new.mdx'",
  })),
  'deleted partial': (dir) => {
    deleting('content/partials/r.mdx')(dir)
    return () => layFiles(dir, { 'content/partials/r.mdx': 'Back again.' })
  },
  'renamed partial': (dir) => {
    renaming('content/partials/p.mdx', 'content/partials/deep/p.mdx')(dir)
    return () => layFiles(dir, { 'content/docs/a.mdx': start['content/docs/a.mdx'].replace('p.', 'deep/p.') })
  },
  image: writing((n) => ({ 'public/x.svg': svg(n + 2, 1) })),
  navigation: writing((n) => ({ 'data/docs-nav-data.json': nav(`A ${n}`, { title: 'C', path: 'c' }) })),
  config: writing((n) => ({
    'plumbdoc.config.json': JSON.stringify({ title: `T${n}`, basePath: `/p${n}` }),
  })),
  redirects: writing((n) => ({
    'redirects.json': JSON.stringify([
      { source: '/docs/old', destination: `/docs/${'ab'[n % 2]}`, permanent: true },
    ]),
  })),
}

async function outcome(dir, options) {
  const { out, report, ok } = await build({ dir, out: scratchFolder(), ...options })
  return { ok, report, files: ok && fingerprints(out) }
}

test('after any edits, a cached build over the last export equals a cold one byte for byte', async () => {
  // With the clock ahead, every file counts as settled, so its size and times are trusted.
  vi.setSystemTime(Date.now() + 3_600_000)
  onTestFinished(() => void vi.useRealTimers())
  const names = Object.keys(edits)
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(names, { minLength: names.length }), fc.nat(9), async (order, n) => {
      const [dir, out] = [siteOf(start), scratchFolder()]
      const compare = async (name) => {
        const [cached, cold] = await Promise.all([
          outcome(dir, { out }),
          outcome(dir, { cache: false, cacheDir: scratchFolder() }),
        ])
        expect(cached, name).toEqual(cold)
        return cold.ok
      }
      await outcome(dir, { out })
      for (const name of order) {
        const repair = edits[name](dir, n)
        if (await compare(name)) continue
        repair()
        expect(await compare(name), name).toBe(true)
      }
    }),
    { seed: 9, numRuns: 2, endOnFailure: true },
  )
})

test('a file of the export that was edited or deleted is written again', async () => {
  vi.setSystemTime(Date.now() + 3_600_000)
  onTestFinished(() => void vi.useRealTimers())
  const [dir, out] = [siteOf(start), scratchFolder()]
  const sound = await outcome(dir, { out })
  writeFileSync(join(out, 'docs/a.md'), readFileSync(join(out, 'docs/a.md'), 'utf8').toUpperCase())
  rmSync(join(out, 'x.svg'))
  expect(await outcome(dir, { out })).toEqual(sound)
})

test('only the pages that an edit reaches are rendered again', async () => {
  const dir = siteOf(start)
  const rendered = async (edit = undefined) => {
    edit?.(dir, 1)
    return (await build({ dir })).rendered
  }
  expect([
    await rendered(),
    await rendered(),
    await rendered(edits.partial),
    await rendered(edits.navigation),
  ]).toEqual([5, 0, 1, 0])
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
