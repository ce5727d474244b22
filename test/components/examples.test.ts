// Each component's examples are its tests, and the end of the manual's page. `npm run manual` writes that again.
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import icons from '../../components/kit/icon-names.json'
import { callouts } from '../../components/writing/callouts.tsx'
import { writingComponents } from '../../components/writing/index.ts'
import { build } from '../../src/index.ts'
import { siteOf } from '../support/checks.ts'
import { projectRoot } from '../support/cli.ts'
import { svg } from '../support/exports.ts'
import { read } from '../support/sites.ts'

const examples = writingComponents.flatMap(({ names: [name], examples }) =>
  examples.map((example, index) => ({ ...example, page: `${name}-${index}`.toLowerCase() })),
)
let built: Awaited<ReturnType<typeof build>>

beforeAll(async () => {
  const whole = (source) =>
    source.startsWith('<Hero') ? `---\ntitle: A\ndescription: B\n---\n\n${source}` : source
  const pages = Object.fromEntries(
    examples.map(({ page, source }) => [`content/docs/${page}.mdx`, whole(source)]),
  )
  const others = { 'content/docs/index.mdx': 'Home.', 'public/img/job-anatomy.svg': svg(4, 3) }
  built = await build({ dir: siteOf({ ...pages, ...others }) })
})

test('the examples check clean', () => {
  expect(built.report.findings).toEqual([])
})

test.each(examples)('$page gives its HTML', ({ page, gives }) => {
  const [article] = /<article.*<\/article>/s.exec(read(built.out, `docs/${page}.html`))
  expect(gives).not.toEqual([])
  for (const piece of gives) expect(article).toContain(piece)
})

function manualPart(component) {
  const {
    names: [name, ...others],
    summary,
    props,
    startsPage,
    examples: [{ source }],
  } = component
  // The callouts differ only in their colour and their title, so the first stands for all.
  if (callouts.indexOf(component) > 0) return []
  const fence = source.includes('```') ? '````' : '```'
  const rows = Object.entries(props)
    .filter(([, { help }]) => help)
    .map(([prop, { help, required }]) => `| \`${prop}\` | ${help}${required ? ' Required.' : ''} |`)
  return [
    `### ${name}`,
    summary + others.map((other) => ` \`${other}\` is another name for it.`).join(''),
    `${fence}mdx\n${source}\n${fence}`,
    ...(startsPage ? [] : [source]),
    ...(rows.length > 0 ? [['| Prop | Meaning |', '| --- | --- |', ...rows].join('\n')] : []),
  ].join('\n\n')
}

test("the manual's list of components is up to date", async () => {
  const file = 'content/docs/components.mdx'
  const mark = '{/* The rest is made from components/writing/ by `npm run manual`. Edit that, not this. */}'
  const [written] = read(projectRoot, file).split(mark)
  const page = `${written}${[mark, ...writingComponents.flatMap(manualPart)].join('\n\n')}\n`
  await expect(page).toMatchFileSnapshot(join(projectRoot, file))
})

test("the manual's list of icons is up to date", async () => {
  const listed = (names) => names.map((name) => `\`${name}\``).join(', ')
  await expect(`Icons: ${listed(icons.lucide)}.\n\nLogos: ${listed(icons.brands)}.\n`).toMatchFileSnapshot(
    join(projectRoot, 'content/partials/icon-names.mdx'),
  )
})
