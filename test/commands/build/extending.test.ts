import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { brief, findingsIn, siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { layFiles } from '../../support/examples.ts'
import { built } from '../../support/exports.ts'

const shared = `## Setup {#start}

> [!WARNING]
> Careful.

~> Also careful.[^1]

\`\`\`hcl title="a.hcl" {2}
a = 1
b = 2
\`\`\`

<Note title="N">

@include 'p.mdx'

</Note>

- \`port\` \`(int: 1)\` ((#old)) - A [link][r].

[^1]: A footnote.

[r]: /docs/none`

test('both dialects give the same article and the same findings', async () => {
  const files = {
    'content/docs/a.mdx': shared,
    'content/partials/p.mdx': 'From a partial.\n\n```json\n{ "a" 1 }\n```',
  }
  const [one, three] = [siteOf(files), siteOf({ ...files, 'plumbdoc.config.json': '{"mdx3": true}' })]
  const squeeze = async (dir) => (await built(dir)).article('docs/a.html').replace(/>\s+</g, '><')
  const article = await squeeze(one)
  expect(article).toMatch(/id="start".*Careful.*a\.hcl.*From a partial.*id="old".*A footnote/s)
  expect(article).not.toMatch(/\[!WARNING\]|\{#start\}|~&gt;/)
  expect(await squeeze(three)).toBe(article)
  expect(await findingsIn(three)).toEqual(await findingsIn(one))
})

describe('MDX 3', () => {
  const files = {
    'plumbdoc.config.json': '{"mdx3": ["content/docs/live/**"]}',
    'content/docs/plain.mdx': 'Still {1 + 1}.',
    'content/docs/live/a.mdx':
      "import { Hello } from '../../../parts/hello.tsx'\nexport const n = 2\n\n{n * 21} <Hello name={'x'.repeat(n)} />",
    'parts/hello.tsx':
      "import { writeFileSync } from 'node:fs'\nwriteFileSync(__dirname + '/ran', '')\nexport const Hello = ({ name }: { name: string }) => <b>Hello {name}</b>",
  }

  test('runs in the build and never in the check, and follows its imports', async () => {
    const dir = siteOf(files)
    expect(await findingsIn(dir)).toEqual([])
    expect(existsSync(join(dir, 'parts/ran'))).toBe(false)
    const { article } = await built(dir)
    expect(article('docs/live/a.html')).toMatch(/42\s<b>Hello xx<\/b>/)
    expect(article('docs/plain.html')).toContain('Still {1 + 1}.')
    layFiles(dir, { 'parts/hello.tsx': 'export const Hello = () => <i>Changed</i>' })
    expect((await built(dir)).article('docs/live/a.html')).toContain('<i>Changed</i>')
  })

  test('places a syntax error, and names a page whose code throws', async () => {
    const dir = siteOf({ ...files, 'content/docs/live/a.mdx': 'Fine.\n\nNot {fine at all}.' })
    expect((await findingsIn(dir)).map(brief)).toEqual(['unreadable-file content/docs/live/a.mdx:10'])
    const { status, stdout } = await cli([
      'build',
      layFiles(dir, { 'content/docs/live/a.mdx': '{missing.name}' }),
    ])
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining('content/docs/live/a.mdx cannot be rendered: missing is not defined'),
    ])
  })
})

test("a site's components and plugins are used, and editing one is never hidden by the cache", async () => {
  const dir = siteOf({
    'content/docs/a.mdx': '<Price plan="pro" />\n\n<Note kind="own">\n\nReplaced.\n\n</Note>',
    'parts/price.tsx': 'export default ({ plan }: { plan: string }) => <data>{plan} 9</data>',
    'parts/note.tsx': 'export const Note = ({ children }) => <mark>{children}</mark>',
    'parts/plugins.mjs': `export const remark = () => (tree) => { tree.children.push({ type: 'heading', depth: 2, children: [{ type: 'text', value: 'Added' }] }) }
      export const rehype = () => (tree) => { tree.children.push({ type: 'text', value: 'First footer' }) }`,
    'plumbdoc.config.ts': `import { remark, rehype } from './parts/plugins.mjs'
      export default { components: { Price: './parts/price.tsx', Note: './parts/note.tsx' }, remarkPlugins: [remark], rehypePlugins: [rehype] }`,
  })
  expect((await built(dir, '--strict')).article('docs/a.html')).toMatch(
    /<data>pro 9<\/data>.*<mark><p>Replaced.*id="added".*First footer/s,
  )
  layFiles(dir, { 'parts/price.tsx': 'export default () => <data>free</data>' })
  expect((await built(dir)).article('docs/a.html')).toContain('<data>free</data>')
  layFiles(dir, {
    'parts/plugins.mjs':
      "export const remark = () => {}\nexport const rehype = () => (tree) => { tree.children.push({ type: 'text', value: 'Second footer' }) }",
  })
  expect((await built(dir)).article('docs/a.html')).toContain('Second footer')
})

test('the command builds an MDX 3 page that imports another MDX file', async () => {
  const dir = siteOf({
    'plumbdoc.config.json': '{ "mdx3": true }',
    'content/docs/index.mdx': "import Note from '../../note.mdx'\n\n<Note />",
    'note.mdx': '~~Gone~~',
  })
  expect((await built(dir)).article('docs.html')).toContain('<del>Gone</del>')
})
