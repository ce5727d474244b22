import { join } from 'node:path'
import { expect, test } from 'vitest'
import { siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { fingerprints, svg } from '../../support/exports.ts'
import { threadWitness, witnessed } from '../../support/threads.ts'

const body = (n) =>
  [
    `[next](/docs/p${(n + 1) % 320}#größe), [old](/docs/old) and ![x](/x.svg)`,
    "@include 'shared.mdx'",
    '## Größe',
    `\`\`\`${['hcl', 'json', 'shell'][n % 3]}\n{\n  "a${n % 5}" = [${n},\n    "b"]\n}\n\`\`\``,
    `<Own n="${n}" />`,
    'Some *more* text, so that the threads start before the pages run out.\n\n'.repeat(40),
  ].join('\n\n')

test("several threads write the bytes of one, with the site's own plugin, component and locale", async () => {
  const dir = siteOf({
    ...Object.fromEntries(Array.from({ length: 320 }, (_, n) => [`content/docs/p${n}.mdx`, body(n)])),
    'content/partials/shared.mdx': 'Shared.',
    'i18n/de/content/docs/p99.mdx': '## Größe\n\nÜbersetzt.',
    'public/x.svg': svg(3, 2),
    'redirects.json': JSON.stringify([{ source: '/docs/old', destination: '/docs/p1', permanent: true }]),
    'own.tsx': "import { useId } from 'react'\nexport default ({ n }) => <b id={useId()}>{n}</b>",
    'plumbdoc.config.mjs': `export default {
      components: { Own: './own.tsx' },
      remarkPlugins: [${threadWitness}],
      locales: [{ lang: 'de', dir: 'i18n/de' }],
    }`,
  })
  const exportOn = async (threads) => {
    const out = join(dir, `.out-${threads}`)
    const flags = ['--out', out, '--no-cache', '--base-path', '/base']
    const { status, stderr } = await cli(['build', dir, ...flags], { env: { PLUMBDOC_THREADS: threads } })
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('thread')])
    return fingerprints(out)
  }
  const alone = await exportOn('1')
  const { byMainThread: all, threads } = witnessed(dir)
  expect(threads).toBe(1)
  expect(await exportOn('3')).toEqual(alone)
  expect(witnessed(dir).threads).toBeGreaterThan(1)
  // The main thread would parse every page again if it threw the others' results away.
  expect(witnessed(dir).byMainThread - all).toBeLessThan(all - 10)
})
