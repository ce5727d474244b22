import fc from 'fast-check'
import { parse } from 'parse5'
import { expect, test, vi } from 'vitest'
import { english } from '../../components/kit/messages.ts'
import { build } from '../../src/index.ts'
import { createPageParser } from '../../src/page/pipeline.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { renderArticle } from '../../src/render/article/article.ts'
import { loadComponents } from '../../src/render/article/components.ts'
import { isPlainSvg } from '../../src/render/article/confine.ts'
import { findingsIn } from '../support/checks.ts'
import { makeSite, page, read, writeFiles } from '../support/sites.ts'

// React's development build complains of each odd tag.
vi.spyOn(console, 'error').mockImplementation(() => {})

const layouts = { current: 'content/docs/a.mdx', github: 'README.md', docusaurus: 'docs/a.mdx' }

async function rendererOf(layout) {
  const file = layouts[layout]
  const loaded = await loadSite({ dir: makeSite({ [file]: '# A' }), layout })
  const components = await loadComponents(loaded)
  return async (text) => {
    const site = { ...loaded, sources: loaded.sources.withChange(file, Buffer.from(text)) }
    const [page] = site.pages
    const parsed = await (await createPageParser(site))(page)
    const lookup = (href) => ({ href })
    return (await renderArticle({ site, page, parsed, lookup, components, messages: english })).html
  }
}

function elementsOf(node) {
  const children = [...(node.childNodes ?? []), ...(node.content ? [node.content] : [])]
  return [...(node.tagName ? [node] : []), ...children.flatMap(elementsOf)]
}

/** What would run code if a browser were given this HTML, with scripts on or off. */
function dangersIn(html) {
  const elements = [true, false].flatMap((scriptingEnabled) =>
    elementsOf(parse(`<!doctype html><main>${html}</main>`, { scriptingEnabled })),
  )
  return elements.flatMap(({ tagName, attrs }) => {
    const value = (name) => attrs.find((each) => each.name === name)?.value
    const isOpenFrame =
      /^(?:iframe|object|embed)$/.test(tagName) &&
      /^[^/]*\.svg$/.test(value(tagName === 'object' ? 'data' : 'src') ?? '') &&
      (tagName !== 'iframe' || (value('sandbox') ?? 'allow-same-origin').includes('allow-same-origin'))
    const isDangerous = ({ name, value }) =>
      /^(?:on\w{3}|srcdoc|http-equiv|data-(?:embed|script|branches)$)/.test(name) ||
      (/href$|^(?:src|data|action|formaction|to|values)$/.test(name) &&
        (name === 'values' ? /(?:^|;)javascript:run/i : /^javascript:run/i).test(value.replace(/\s/g, '')))
    return [
      ...(/^(?:script|base)$/.test(tagName) || isOpenFrame ? [tagName] : []),
      ...attrs.filter(isDangerous).map(({ name }) => `${tagName} ${name}`),
    ]
  })
}

const tags =
  `svg math style sTyle noscript textarea title xmp iframe object embed select template table foreignObject
  mtext a form button set animate script sCript base bAse meta p pre code x-y Note Button VideoEmbed Tabs Tab
  CodeBlockConfig PlumbdocTable PlumbdocHeading PlumbdocFence PlumbdocFormula`.split(/\s+/)
const attributes =
  `href HREF xlink:href xlinkHref src Src data url action formAction to values onclick onLoad ONERROR
  srcdoc srcDoc sandbox title data-embed data-script httpEquiv heading filename code tex children style
  dangerouslySetInnerHTML`.split(/\s+/)
const payload = '<img src=x onerror=run()>'
const values = [
  'javascript:run()',
  ' JaVa&#9;script:run()',
  '#;javascript:run()',
  'flow.svg',
  'https://example.com/',
  'allow-scripts allow-same-origin',
  `</style></noscript>${payload}`,
]
const value = fc
  .tuple(fc.constantFrom(...values), fc.constantFrom('"$"', '"$"', '{"$"}', '{["$"]}', '{{__html:"$"}}'))
  .map(([text, form]) => form.replace('$', text))
const attribute = fc.tuple(fc.constantFrom(...attributes), value).map(([name, text]) => ` ${name}=${text}`)
const escaped = (text) => text.replaceAll('<', '&lt;')
const leaf = fc.constantFrom(
  'word',
  payload,
  escaped(payload),
  `{"${payload}"}`,
  '{"<"}{"img src=x onerror=run()>"}',
  ...['noscript', 'textarea', 'title', 'xmp', 'iframe'].map((name) => escaped(`</${name}>${payload}`)),
  '[a](javascript:run())',
  '[a][r]\n\n[r]: <java&#10;script:run()>\n\n',
  `\n\n\`\`\`js title="${payload}"\n${payload}\n\`\`\`\n\n`,
  `\n\n\`\`\`math\n\\text{${payload}}\\color{red" onclick="run()}x\n\`\`\`\n\n`,
  `\n\n## ${escaped(payload)} ((#"onclick="run()))\n\n`,
)
const { piece } = fc.letrec((tie) => ({
  piece: fc.oneof({ maxDepth: 4 }, leaf, tie('element'), tie('element'), tie('element')),
  element: fc
    .tuple(
      fc.oneof(fc.constantFrom(...tags), fc.constantFrom(...tags.slice(0, 5))),
      fc.array(attribute, { maxLength: 3 }),
      fc.array(tie('piece'), { maxLength: 2 }),
    )
    .map(([name, given, inner]) => `<${name}${given.join('')}>${inner.join('')}</${name}>`),
}))

test.each(Object.keys(layouts))('no page in the layout %s gives HTML that runs its code', async (layout) => {
  const render = await rendererOf(layout)
  let rendered = 0
  await fc.assert(
    fc.asyncProperty(piece, async (text) => {
      // A page that React refuses stops the build, and so publishes nothing.
      const html = await render(text).catch(() => undefined)
      if (html) rendered++
      expect(dangersIn(html ?? '')).toEqual([])
    }),
    { seed: 23, numRuns: 500 },
  )
  expect(rendered).toBeGreaterThan(350)
})

test('nor does any text in a diagram', async () => {
  const render = await rendererOf('github')
  const text = `#lt;/text#gt;${payload}" onload="run()`
  const diagrams = [
    `flowchart LR\n A["${text.replaceAll('"', '#quot;')}"] -->|"${payload}"| B\n click A "javascript:run()"`.replaceAll(
      '<img',
      '<video',
    ),
    `sequenceDiagram\n participant A as ${text}\n A->>B: ${text}\n Note over A: ${text}\n loop ${text}\n B->>A: x\n end`,
    `stateDiagram-v2\n A --> B: ${text}\n B: ${text}`,
    `classDiagram\n A <|-- B : ${text}\n A : ${text}`,
    `erDiagram\n A ||--o{ B : ${text}\n A {\n ${text}\n }`,
    `xychart-beta\n x-axis [${text}, b]\n y-axis "${payload}"\n bar [1, 2]`,
  ]
  for (const diagram of diagrams) {
    const html = await render(`\`\`\`mermaid\n${diagram}\n\`\`\``)
    expect(html).toContain('<svg')
    expect(dangersIn(html)).toEqual([])
  }
})

test('a style sheet and a frame of another site are kept as they are', async () => {
  const render = await rendererOf('current')
  const css = '@media (width < 40em) { a > b { content: "&" } }'
  expect(await render(`<style>{\`${css}\`}</style>`)).toContain(css)
  expect(await render('<iframe src="https://example.com/a"></iframe>')).not.toContain('sandbox')
  expect(await render('<object data="/a.pdf"></object>')).toContain('<object data="/a.pdf">')
  expect(await render('<embed src="/a.svg" />')).toMatch(/<iframe src="\/a.svg" sandbox="allow-scripts /)
})

test('what GitHub would not show is left out and reported', async () => {
  const text =
    '# A\n\n<style>p{display:none}</style>\n\n<iframe src="https://example.com"></iframe>\n\n' +
    '<form action="https://example.com"><p align="center" style="position:fixed">Kept</p></form>'
  const html = await (await rendererOf('github'))(text)
  expect(html).toContain('<p align="center">Kept</p>')
  expect(html).not.toMatch(/<(?:style|iframe|form)/)
  expect(await findingsIn(makeSite({ 'README.md': text }))).toMatchObject([
    { rule: 'unsafe-html', line: 3 },
    { rule: 'unsafe-html', line: 5 },
  ])
})

test('a frame keeps its tag for an SVG that can run nothing, until that file changes', async () => {
  const drawing = (inside) => `<svg xmlns="http://www.w3.org/2000/svg">${inside}</svg>`
  const dir = makeSite({ 'content/docs/a.mdx': page('A', '<object data="/a.svg"></object>') })
  const tagFor = async (inside) => {
    writeFiles(dir, { 'public/a.svg': drawing(inside) })
    return /<(object|iframe) /.exec(read((await build({ dir })).out, 'docs/a.html'))[1]
  }
  expect(await tagFor('<rect width="2" height="2"/>')).toBe('object')
  expect(await tagFor('<rect onclick="go()"/>')).toBe('iframe')
  for (const inside of ['<x:script/>', '<a href="java&#115;cript:go()"/>', '<set attributeName="href"/>'])
    expect(isPlainSvg(drawing(inside))).toBe(false)
})
