// Whatever a writer does, the preview and the editor must end up with the findings of a cold check.
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Preview } from '../../src/commands/dev/preview.ts'
import { OpenFiles } from '../../src/commands/lsp/open-files.ts'
import { OpenSite } from '../../src/commands/lsp/open-site.ts'
import { Project } from '../../src/project/project.ts'
import { findingsIn } from '../support/checks.ts'
import { makeSite, page, writeFiles } from '../support/sites.ts'

const bodies = [
  '## One\n\n[b](/docs/b#two) [a](./a.mdx#one)',
  "## Two\n\n@include 'p.mdx'\n\n![](/x.svg)",
  '<Badge text="a" color="nope" />\n\n[old](/docs/old#one)',
  '# Second\n\n```hcl\na = [1 2]\n```',
]
const pageTexts = [...bodies.map((body) => page('T', body)), '---\nslug: /moved\n---\n\n## One\n']
const nav = (...paths) => JSON.stringify(paths.map((path) => ({ title: 'T', path })))
const redirect = (to) =>
  `module.exports = ['${to}'].map((destination) => ({ source: '/docs/old', destination }))`

/** The texts that each file may be given. The last four files change the site's layout or its rules. */
const choices = {
  'content/docs/a.mdx': pageTexts,
  'content/docs/b.mdx': pageTexts,
  'content/docs/deep/c.mdx': pageTexts,
  'content/partials/p.mdx': ['## One', '[gone](/docs/gone)'],
  'i18n/de/content/docs/b.mdx': pageTexts,
  'public/x.svg': ['<svg/>'],
  'redirects.js': [redirect('/docs/a'), redirect('/docs/b')],
  'data/docs-nav-data.json': [nav('a'), nav('a', 'b', 'gone')],
  'docusaurus.config.js': ['export default {}'],
  'plumbdoc.config.json': ['{"rules":{"invalid-prop":"off"}}', '{"locales":[{"lang":"de","dir":"i18n/de"}]}'],
}
const edit = fc
  .constantFrom(...Object.keys(choices))
  .chain((file) => fc.tuple(fc.constant(file), fc.constantFrom(...choices[file], ...choices[file], null)))
const edits = fc.array(edit, { minLength: 8, maxLength: 8 })
const settings = { seed: 24, numRuns: 12, endOnFailure: true }

const start = { 'README.md': '# Kiln\n\n[gone](gone.md)\n', 'docs/intro.md': '[gone](./gone.md)\n' }
const brief = (findings) =>
  findings.map(({ rule, file, line, message }) => `${rule} ${file}:${line} ${message}`)
const cold = async (dir) => brief(await findingsIn(dir, { cache: false, cacheDir: makeSite({}) }))

function save(root, file, text) {
  if (text === null) rmSync(join(root, file), { force: true })
  else writeFiles(root, { [file]: text })
}

test('the preview gives what a cold check gives, and leaves a cache that does too', async () => {
  await fc.assert(
    fc.asyncProperty(edits, async (steps) => {
      const dir = makeSite(start)
      const preview = new Preview({ dir }, () => {})
      try {
        await (await preview.current()).findings()
        for (const [file, text] of steps) {
          save(dir, file, text)
          preview.live.changed(join(dir, file))
          const previewed = await preview.current()
          const expected = await cold(dir)
          expect(brief((await previewed.findings()).findings)).toEqual(expected)
          previewed.state.store.save()
          expect(brief(await findingsIn(dir))).toEqual(expected)
        }
      } finally {
        preview.live.close()
      }
    }),
    settings,
  )
})

test('after a pause, the editor gives what a cold check of its buffers gives', async () => {
  await fc.assert(
    fc.asyncProperty(edits, fc.infiniteStream(fc.boolean()), async (steps, saves) => {
      const [dir, saved] = [makeSite(start), makeSite(start)]
      const files = new OpenFiles()
      const site = new OpenSite(new Project({ dir }), files, () => {})
      try {
        for (const [file, text] of steps) {
          const path = join(dir, file)
          save(saved, file, text)
          const isTyped = text !== null && file.endsWith('.mdx')
          if (isTyped) files.byPath.set(path, { uri: path, version: 1, bytes: Buffer.from(text) })
          else files.byPath.delete(path)
          if (!isTyped || saves.next().value) {
            save(dir, file, text)
            site.live.changed(path)
          }
          const open = ['README.md', ...Object.keys(choices)].filter((each) => existsSync(join(saved, each)))
          const paths = open.map((each) => join(dir, each))
          await site.check(paths)
          site.settle()
          const expected = (await cold(saved)).filter((line) =>
            open.some((each) => line.includes(` ${each}:`)),
          )
          expect(brief((await site.check(paths)).findings)).toEqual(expected)
        }
      } finally {
        site.live.close()
      }
    }),
    settings,
  )
})
