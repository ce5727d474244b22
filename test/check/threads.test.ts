import { expect, test } from 'vitest'
import { siteOf } from '../support/checks.ts'
import { cli } from '../support/cli.ts'
import { threadWitness, witnessed } from '../support/threads.ts'

const body = (n) =>
  [
    `[gone](/docs/gone-${n}) and [next](/docs/p${(n + 1) % 900}#größe)`,
    "@include 'shared.mdx'",
    '## Größe',
    `\`\`\`hcl\na = [${n} 2]\n\`\`\``,
    '<Own />',
    'Some *more* text, so that the threads start before the pages run out.\n\n'.repeat(40),
  ].join('\n\n')

const siteWith = (config) =>
  siteOf({
    ...Object.fromEntries(Array.from({ length: 900 }, (_, n) => [`content/docs/p${n}.mdx`, body(n)])),
    'content/partials/shared.mdx': '![](/missing.png)',
    'own.tsx': 'export default () => null',
    'plumbdoc.config.mjs': `export default { components: { Own: './own.tsx' }, mdx3: ['docs/p*99.mdx'], ${config} }`,
  })

async function report(dir, threads, ...flags) {
  const result = await cli(['check', dir, '--format', 'json', ...flags], {
    env: { PLUMBDOC_THREADS: threads },
  })
  // A slow machine also prints its progress.
  return { ...result, stderr: result.stderr.replace(/^Reading pages .*\n/gm, '') }
}

test('pages read on several threads give the report of one thread, and so does their cache', async () => {
  const dir = siteWith('')
  const alone = await report(dir, '1')
  expect(JSON.parse(alone.stdout).summary).toMatchObject({ pages: 900, errors: 1801, warnings: 1 })
  expect(await report(dir, '3', '--no-cache')).toEqual(alone)
  expect(await report(dir, '3')).toEqual(alone)
})

test("a site's own plugin runs on the other threads too, and their results are used", async () => {
  const dir = siteWith(`remarkPlugins: [${threadWitness}]`)
  const alone = await report(dir, '1')
  expect(witnessed(dir)).toEqual({ byMainThread: 900, threads: 1 })
  expect(await report(dir, '2', '--no-cache')).toEqual(alone)
  expect(witnessed(dir).threads).toBe(2)
  expect(witnessed(dir).byMainThread - 900).toBeLessThan(890)
})

test('a number of threads that is none is refused', async () => {
  expect(await report(siteOf({ 'content/docs/a.mdx': 'A' }), 'many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('PLUMBDOC_THREADS must be a whole number'),
  })
})
