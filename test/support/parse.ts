import { createPageParser } from '../../src/page/pipeline.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { makeSite } from './sites.ts'

/** Parses one page, whose body starts on line 1, beside any other files. */
export async function parse(body, files = {}) {
  const site = await loadSite({ dir: makeSite({ 'content/docs/a.mdx': body, ...files }) })
  const parsed = await (await createPageParser(site))(site.pages.find(({ slug }) => slug === 'a'))
  const findings = parsed.facts.findings.filter(({ rule }) => rule !== 'frontmatter')
  return { ...parsed, findings, outline: parsed.tree.children.map(outline).join(' ') }
}

const short = { paragraph: 'p', listItem: 'li', inlineCode: 'tt', blockquote: 'quote', heading: 'h' }

/** A tree in one line, such as `Note(p("text"))`. */
export function outline(node) {
  if (node.type === 'text') return JSON.stringify(node.value)
  const inside =
    node.children?.map(outline).join(' ') ??
    (node.value === undefined ? node.url : JSON.stringify(node.value))
  return `${node.name ?? short[node.type] ?? node.type}(${inside ?? ''})`
}
