import { expect, test } from 'vitest'
import { siteOf } from '../support/checks.ts'
import { cli } from '../support/cli.ts'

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

test('pages read on several threads give the report of one thread, and so does their cache', async () => {
  const report = (dir) => cli(['check', dir, '--format', 'json'])
  // A plugin cannot cross to another thread, so it keeps the work on one.
  const alone = await report(siteWith('remarkPlugins: [() => () => {}]'))
  expect(JSON.parse(alone.stdout).summary).toMatchObject({ pages: 900, errors: 1801, warnings: 1 })
  const dir = siteWith('')
  expect(await report(dir)).toEqual(alone)
  expect(await report(dir)).toEqual(alone)
})
