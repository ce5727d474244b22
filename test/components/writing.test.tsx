import fc from 'fast-check'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { ToolsContext } from '../../components/kit/tools.ts'
import { constructs } from '../../components/markdown/index.ts'
import { writingComponents } from '../../components/writing/index.ts'
import { componentSpecs } from '../../src/page/tree/component-props.ts'
import { highlightLines } from '../../src/render/highlight/index.ts'

const byName = Object.fromEntries(
  writingComponents.flatMap(({ names, render }) => names.map((name) => [name, render])),
)
const { CodeBlockConfig, CodeTabs, Placement, Tab, Tabs, VideoEmbed } = byName
const { Fence, Heading, Parameter, Permalink } = constructs
const tools = { highlight: highlightLines, markdown: String, icon: () => undefined }
const html = (node) => renderToStaticMarkup(<ToolsContext value={tools}>{node}</ToolsContext>)
const text = (node) => html(node).replace(/<[^>]*>/g, '')

test.each(Object.entries(componentSpecs))('%s keeps its children, whatever its props', (name, spec) => {
  const Component = byName[name]
  const keys = [...Object.keys(spec.props), 'text', 'title', 'type', 'color', 'href', 'count']
  const props = fc.record(Object.fromEntries(keys.map((key) => [key, fc.jsonValue({ maxDepth: 3 })])), {
    requiredKeys: [],
  })
  const keepsChildren = (given) => {
    const shown = text(
      <Component {...given}>
        stray <p>words</p>
        <Fence code="code" />
      </Component>,
    )
    expect(shown).toMatch(/stray words.*code/)
  }
  fc.assert(fc.property(props, keepsChildren), { seed: 2, numRuns: 40 })
})

test('tabs have ids that are unique in a render, and that no heading could have', () => {
  const set = (inner) => (
    <Tabs>
      <Tab heading="A">{inner}</Tab>
      <Tab heading="A" />
    </Tabs>
  )
  const page = html(
    <>
      {set(set())}
      {set()}
    </>,
  )
  const ids = [...page.matchAll(/ id="([^"]+)"/g)].map((match) => match[1])
  expect(new Set(ids).size).toBe(12)
  for (const id of ids) expect(id).toMatch(/[A-Z]/)
})

test('code tabs are named by `tabs`, or else by language', () => {
  const page = html(
    <CodeTabs tabs={[{ heading: 'Mine', group: 'g' }]}>
      <Fence code="a" language="hcl" />
      <CodeBlockConfig>
        <Fence code="b" language="JSON" />
      </CodeBlockConfig>
      <Fence code="c" language="shell-session" />
    </CodeTabs>,
  )
  expect([...page.matchAll(/role="tab"[^>]*>(\w+)/g)].map((match) => match[1])).toEqual([
    'Mine',
    'JSON',
    'Shell',
  ])
  expect(page).toContain('data-group="g"')
})

test('marks and numbers leave the text of the code alone', () => {
  const page = html(
    <CodeBlockConfig filename="a.txt" highlight="1,3-999999999" lineNumbers hideClipboard>
      <Fence code={'a\n\nc'} />
    </CodeBlockConfig>,
  )
  expect(/<pre.*<\/pre>/s.exec(page)[0].replace(/<[^>]*>/g, '')).toBe('a\n\nc')
  expect(page.match(/line( marked)?(?=")/g)).toEqual(['line marked', 'line', 'line marked'])
  expect(page).not.toContain('<button')
})

test.each([
  [[' - Sets it.'], 'name - '],
  [[': Sets it.'], 'name: '],
  [[', ', <code key="n">-n</code>, ' (optional) – Sets it.'], 'name, -n (optional) – '],
  [[' ', <code key="type">(int)</code>, ' Sets it.'], 'name (int)'],
  [[' is a word - in a sentence.'], undefined],
  [[' takes ', <code key="pair">(a, b)</code>, ' as well.'], undefined],
  [['-like things.'], undefined],
  [[], undefined],
])('a parameter followed by %j has the signature %j', (rest, signature) => {
  const item = (
    <Parameter id="name">
      <code className="parameter-name">name</code>
      <Permalink id="name" />
      {rest}
    </Parameter>
  )
  const found = /<span class="signature">(.*)<\/span>/.exec(html(item))?.[1]
  expect(found?.replace(/<[^>]*>/g, '')).toBe(signature)
  expect(text(item)).toBe(`name${text(rest)}`)
  expect(html(item).match(/href="#name"/g)).toHaveLength(1)
})

test('a heading has its aliases inside it and its permalink beside it', () => {
  const heading = (
    <Heading level={2} id="größe" aliases={['old']}>
      <a href="/x">Größe</a>
    </Heading>
  )
  expect(html(heading)).toMatch(
    /<h2 id="größe"><span id="old"><\/span><a href="\/x">Größe<\/a><\/h2><a [^>]*href="#gr%C3%B6%C3%9Fe"/,
  )
})

test('a placement takes one path or several', () => {
  expect(text(<Placement groups={['job', 'task']} />)).toBe('Placementjob → task ')
  expect(text(<Placement groups={[['job', 'group'], ['job']]} />)).toBe('Placementjob → group job ')
})

test.each([
  [
    'https://youtu.be/a-1?t=90',
    'data-embed="https://www.youtube-nocookie.com/embed/a-1?autoplay=1&amp;start=90"',
  ],
  ['https://vimeo.com/42', 'data-embed="https://player.vimeo.com/video/42?'],
  ['https://example.com/watch', '<a class="video" href="https://example.com/watch">'],
  ['/clip.mp4', 'preload="none"'],
])('the video at %s waits for a click', (url, expected) => {
  expect(html(<VideoEmbed url={url} />)).toContain(expected)
})
