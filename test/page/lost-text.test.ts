import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { withoutComments } from '../../src/page/tree/comments.ts'
import { findingsIn, siteOf } from '../support/checks.ts'
import { built } from '../support/exports.ts'
import { parse } from '../support/parse.ts'
import { page } from '../support/sites.ts'

const fence = '```'
const table = '| a | b |\n| - | - |\n'

/** Rules and lines, counted from the body's first. */
async function findingsOf(body) {
  const findings = await findingsIn(siteOf({ 'content/docs/index.mdx': body }))
  return findings.map(({ rule, line }) => `${rule}:${line - 7}`).join(' ')
}

test.each([
  [`${table}| 1 | 2 | 3 |`, 'extra-table-cell:3'],
  [`${table}| \`x|y\` | 2 |`, 'extra-table-cell:3'],
  [`${table}| \`x\\|y\` | 2 | |`, ''],
  ['One.\n![Map](/img/site map.png)', 'link-syntax:2'],
  ['- (a)[https://example.com]', 'link-syntax:1'],
  ['[a] (https://example.com)', 'link-syntax:1'],
  ['[a](https://example.com and on', 'link-syntax:1'],
  ['`[a](b c.md)`, \\[a\\](/b c), f(x)[0] and list[1] (the second)', ''],
  ['A.[^1]', 'undefined-reference:1'],
  ['Match [^a-z] or [^abc]+.', ''],
  ['Use [<b>a</b>][] here.', ''],
  ['A.[^n]\n\n[^n]: One.\n\n[^n]: Two.\n\n[^m]: Three.', 'unused-footnote:5 unused-footnote:7'],
  ['A.[^a]\n\n[^a]: B.[^b]\n\n[^b]: C.\n\n[^c]: D.[^c]', 'unused-footnote:7'],
  ['## A ((#x))\n\nText.\n\n<div id="x">B</div>', 'duplicate-id:5'],
  ['## A\n\n## A', ''],
  ['<a name="a"></a>\n\n## A', ''],
  ['- a\n<<<<<<< ours\n- b\n=======\n- c\n>>>>>>> theirs', 'merge-conflict:2'],
  [`${fence}\n<<<<<<< ours\n${fence}`, ''],
  ['<meta httpEquiv="Refresh" />', 'unsafe-html:1'],
  ['<base href="https://example.com/" />', 'unsafe-html:1'],
  [page('A').replace('\n---', '\npublished: false\n---'), 'draft-published:-3'],
  [page('A').replace('\n---', '\ndraft: false\n---'), ''],
])('%j has the findings "%s"', async (body, expected) => {
  expect(await findingsOf(body)).toBe(expected)
})

test.each([
  ['text under an import', "import A from 'a'\nText.", 'p("Text.")'],
  ['an export with a blank line', 'export const a = [\n  1,\n\n  2,\n]\nText.', 'p("Text.")'],
  [
    'a sentence that starts like a statement',
    'import data from the old server',
    'p("import data from the old server")',
  ],
  ['placeholders named like tags', 'cp <source> <input>-<dd>', 'p("cp <source> <input>-<dd>")'],
  ['code on the first line of a quote', '>     a *b*', 'quote(code("a *b*"))'],
  ['a title under its definition', '[a]: /b\n    "Title"', 'definition(/b)'],
  ['an indented # after text', 'a\n    # b', 'p("a\\n# b")'],
  ['an item indented less than its marker', '1. a\n\n  2. b', 'list(li(p("a")) li(p("b")))'],
])('%s is read as meant', async (_name, body, outline) => {
  expect((await parse(body)).outline).toBe(outline)
})

describe('a Markdown copy', () => {
  test.each([
    ['a <!-- b --> c {/* d */}', 'a  c '],
    ['a\n\n<!-- b\n\nc -->\nd', 'a\n\nd'],
    ['a\n\n[//]: # (b)\n[comment]: <> (c)\n[comment]: /d', 'a\n\n[comment]: /d'],
    ['a\n<!-- b -->\nc', 'a\n\nc'],
    ['`<!-- a -->` \\<!-- b -->', '`<!-- a -->` \\<!-- b -->'],
    [`- ${fence}\n  <!-- a -->\n  ${fence}\n<!-- b -->`, `- ${fence}\n  <!-- a -->\n  ${fence}\n`],
    ['a ` b\n\n<!-- c -->\n\nd `', 'a ` b\n\n\nd `'],
  ])('of %j is %j', (markdown, copy) => {
    expect(withoutComments(markdown)).toBe(copy)
  })
})

/** Each `W` becomes a word that must be shown, and each `S` one that must stay secret. */
const inlines = [
  ...[
    'W',
    '**W**',
    '`W`',
    '`W|W`',
    '<W>',
    '<b>W</b>',
    '{W}',
    'W < W',
    '<source> W',
    '<td> W',
    '<br> W',
    'W | W',
  ],
  ...[
    '[W](/docs)',
    '[W](/docs/W W)',
    '(W)[/docs/W]',
    '[W][W]',
    'W[^n]',
    'W <!-- S -->',
    'W {/* S */}',
    '\\<W>',
  ],
]
const blocks = [
  ...[
    '§',
    '§\n§',
    '## §',
    '- §\n  - §',
    '1. §\n\n    §',
    '> §\n§',
    '-> §',
    '    W',
    '§\n===',
    '[^n]: §\n\nW',
  ],
  ...[`${table}| § | § |`, `${table}| W | W | § |`, `${fence}\nW\n${fence}`, '<!--\nS\n\nS\n-->'],
  ...["import S from 'S'\n§", 'export const S = {\n  S: 1,\n\n}\n§', 'export W first\n§', 'import W from W'],
  ...['<Note>\n§\n</Note>', '<div>\n\n§\n\n</div>', '<details><summary>W</summary>\n§\n</details>'],
  '<Tabs>\n\nW\n\n<Tab heading="W">\n\n§\n\n</Tab>\n</Tabs>',
]
const block = fc
  .tuple(fc.constantFrom(...blocks), fc.array(fc.constantFrom(...inlines), { minLength: 4, maxLength: 4 }))
  .map(([shape, parts]) => shape.replaceAll('§', () => parts.splice(0, 2).join(' ')))

test('every word reaches the reader or has a finding, and no word of a comment does', async () => {
  let count = 0
  const bodies = fc
    .sample(fc.array(block, { minLength: 1, maxLength: 4 }), { seed: 14, numRuns: 250 })
    .map((parts) =>
      parts.join('\n\n').replace(/\b[WS]\b/g, (kind) => `${kind === 'W' ? 'word' : 'secret'}${count++}x`),
    )
  const dir = siteOf(Object.fromEntries(bodies.map((body, index) => [`content/docs/p${index}.mdx`, body])))
  const [{ article, file }, findings] = [await built(dir), await findingsIn(dir)]
  const flagged = new Set(findings.map(({ file, line }) => `${file}:${line}`))
  for (const [index, body] of bodies.entries()) {
    const html = article(`docs/p${index}.html`)
    const shown = html.replace(/<[^>]*>/g, '')
    const lost = body
      .split('\n')
      .flatMap((line, at) =>
        flagged.has(`content/docs/p${index}.mdx:${at + 8}`) ? [] : (line.match(/word\d+x/g) ?? []),
      )
      .filter((word) => !shown.includes(word))
    expect(lost, body).toEqual([])
    expect(html, body).not.toContain('secret')
    expect(file(`docs/p${index}.md`), body).not.toMatch(/(?:<!--|\/\*)\s*secret/)
  }
})
