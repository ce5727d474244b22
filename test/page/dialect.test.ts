import { describe, expect, test } from 'vitest'
import { literalProps } from '../../src/page/tree/props.ts'
import { findingsIn, siteOf } from '../support/checks.ts'
import { parse } from '../support/parse.ts'

const fence = '```'

describe('MDX 1', () => {
  test.each([
    ['braces and angles in prose', 'a {b} <5 <https://x.test>', 'p("a {b} <5 " link("https://x.test"))'],
    ['a placeholder in prose', 'run <name> or <TOKEN>', 'p("run <name> or <TOKEN>")'],
    [
      'comments of both kinds',
      'a <!-- x --> b {/* *y* */}\n\n<!--\n[l](/gone)\n\n-->\n\nc',
      'p("a " " b ") p("c")',
    ],
    ['tags in code', 'use `<Note>` and `a\n<div> b`', 'p("use " tt("<Note>") " and " tt("a <div> b"))'],
    ['marks on both sides of a tag that is left out', '~</br>~~\na', 'p("~~~\\na")'],
    ['Markdown that touches a tag', '<Note>\n**a**\n</Note>', 'Note(p(strong("a")))'],
    ['the same, indented', '<Note>\n    a\n\n    - b\n</Note>', 'Note(p("a") list(li(p("b"))))'],
    ['a component on one line', '<Note>a</Note>', 'Note(p("a"))'],
    [
      'several tags in one block',
      '<Tabs>\n<Tab heading="a">\n\nx\n\n</Tab><Tab heading="b">\n\ny\n\n</Tab></Tabs>',
      'Tabs(Tab(p("x")) Tab(p("y")))',
    ],
    [
      'a list that ends at a closing tag',
      '<Tab heading="a">\n\n- x\n  </Tab>\n\ny',
      'Tab(list(li(p("x")))) p("y")',
    ],
    ['string literals between tags', "<b>a</b>{' '}<code>{'${x}'}</code>", 'p(b("a") " " code("${x}"))'],
    [
      'an HTML table',
      '<table>\n  <tr>\n    <td>-</td>\n    <td>\n      `a`\n    </td>\n  </tr>\n</table>',
      'table(tr(td("-") td(tt("a"))))',
    ],
    ['optional closing tags', '<ul>\n<li>a\n<li>b\n</ul>', 'ul(li("a") li("b"))'],
    [
      'tags in a table cell',
      '| a |\n| - |\n| <ul><li>x</li></ul> |',
      'table(tableRow(tableCell("a")) tableRow(tableCell(ul(li("x")))))',
    ],
    [
      'a short delimiter row',
      '| a | b |\n| - |\ntext',
      'table(tableRow(tableCell("a") tableCell("b"))) p("text")',
    ],
    [
      'a fence indented too little',
      `1. a\n\n  ${fence}\n  x\n  ${fence}\n\n1. b`,
      'list(li(p("a") code("x")) li(p("b")))',
    ],
    [
      'a fence indented too much',
      `- a\n\n        ${fence}\n        x\n          y\n        ${fence}`,
      'list(li(p("a") code("x\\n  y")))',
    ],
    [
      'a paragraph indented too much',
      '- a\n\n      This is still prose.',
      'list(li(p("a") p("This is still prose.")))',
    ],
    ['indented code', 'a\n\n    $ x\n\n- b\n\n      $ y', 'p("a") code("$ x") list(li(p("b") code("$ y")))'],
    ['a fence in a quote', `> ${fence}\n> x\n> ${fence}\n> y`, 'quote(code("x") p("y"))'],
    [
      'imports and exports',
      "import A from './a'\nexport const b = 1\n\nimport the key first",
      'p("import the key first")',
    ],
    [
      'a definition that touches a paragraph',
      'see [a]\n[a]: /x',
      'p("see " linkReference("a")) definition(/x)',
    ],
    ['strong that CommonMark would miss', '**Note:**a **b **c', 'p(strong("Note:") "a " strong("b ") "c")'],
    ['single tildes', 'from ~5 to 10~ and ~~gone~~', 'p("from ~5 to 10~ and " delete("gone"))'],
    ['an alert in a list', '- a\n\n  ~> b', 'list(li(p("a") quote(p("b"))))'],
    [
      'a footnote',
      'a[^1]\n\n[^1]: b\n\n    c',
      'p("a" footnoteReference()) footnoteDefinition(p("b") p("c"))',
    ],
  ])('%s', async (_name, source, expected) => {
    const { outline, findings } = await parse(source)
    expect(outline).toBe(expected)
    expect(findings).toEqual([])
  })

  test('reads props as literals, over several lines', async () => {
    const { tree } = await parse(
      "<Placement\n  groups={[\n    ['job', 'group'],\n\n    ['job'],\n  ]}\n  a=\"x &amp; y\" b={-1} c d={run()}\n/>",
    )
    expect(literalProps(tree.children[0])).toEqual({
      groups: [['job', 'group'], ['job']],
      a: 'x & y',
      b: -1,
      c: true,
    })
  })

  test.each([
    [
      'a tab',
      '<Tabs>\n<Tab heading="a">\n\nx\n\n<Tab heading="b">\n\ny\n\n</Tab>\n</Tabs>',
      'unclosed-tag',
      2,
    ],
    ['a stray closer', 'a\n\n</Note>', 'unclosed-tag', 3],
    [
      'a fence in a list',
      `- a\n\n  ${fence}\n  x\n\n- b\n\n  ${fence}\n  y\n  ${fence}`,
      'unclosed-fence',
      3,
    ],
    [
      'a fence that flips those after it',
      `${fence}\nx\n\n## Next\n\n${fence}\ny\n${fence}`,
      'unclosed-fence',
      1,
    ],
  ])('places %s that is left open', async (_name, source, rule, line) => {
    expect((await parse(source)).findings).toMatchObject([{ rule, at: { line } }])
  })
})

describe('anchors', () => {
  test.each([
    ['# Upgrade to 1.9', ['upgrade-to-1-9']],
    ['## port\n\n- `port` `(int)` - a\n- b `c`\n\n## Port', ['port', 'port-1', 'port-2']],
    ['## `run <job>` <EnterpriseAlert inline /> ((#a, #b))', ['run', 'a', 'b']],
    ['- `x` ((#old)) - a', ['x', 'old']],
    ['- `-bind` ((#_bind_, #\\_b))', ['bind', '_bind_', '_b']],
    ['## Größe', ['größe', 'gr-e']],
    ['## Title {#chosen}', ['chosen', 'title']],
    ['<a name="n"></a> <span id="i">x</span>', ['n', 'i']],
  ])('%s', async (source, anchors) => expect((await parse(source)).facts.anchors).toEqual(anchors))
})

describe('includes', () => {
  test('share definitions in both directions, and the first wins', async () => {
    const partial = '[b] and [c]\n\n[a]: /from-partial\n[c]: /first'
    const { facts } = await parse("[a]\n\n@include 'p.mdx'\n\n[b]: /from-page\n[c]: /second", {
      'content/partials/p.mdx': partial,
    })
    expect(facts.links.map(({ target, at }) => `${target} ${at.file}:${at.line}:${at.column}`)).toEqual([
      '/from-partial content/partials/p.mdx:3:6',
      '/from-page content/docs/a.mdx:5:6',
      '/first content/partials/p.mdx:4:6',
    ])
  })

  test('nest, work inside lists, and show other files as code', async () => {
    const files = { 'content/partials/p.mdx': 'b\n\n@include "x.hcl"', 'content/partials/x.hcl': 'a = 1\n' }
    const { outline, codeBlocks } = await parse(
      `- a\n\n  @include 'p.mdx'\n\n${fence}\n@include 'p.mdx'\n${fence}`,
      files,
    )
    expect(outline).toBe(`list(li(p("a") p("b") code("a = 1"))) code("@include 'p.mdx'")`)
    expect(codeBlocks[0].language).toBe('hcl')
    expect(codeBlocks[0].locate(4)).toEqual({ file: 'content/partials/x.hcl', line: 1, column: 5 })
  })
})

describe('undefined references', () => {
  test.each([
    ['[text][label] and [`code`][]', ['label', '`code`']],
    ['args[0][1], [0][1], `[a][b]`, \\[a][b], [a-z][0-9]+ and m["a"]["b"]', []],
  ])('%s', async (source, labels) => {
    const found = await findingsIn(siteOf({ 'content/docs/a.mdx': source }), {
      only: ['undefined-reference'],
    })
    expect(found.map(({ target }) => target)).toEqual(labels)
  })
})
