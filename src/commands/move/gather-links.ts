import { LineIndex } from '../../base/location.ts'
import type { PageStore } from '../../page/page-store.ts'
import type { Link, ParsedPage } from '../../page/tree/facts.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { navEntries } from '../../site/nav/entries.ts'

/** A link as written, with every page that shows it: one in a partial may have many. */
export interface WrittenLink extends Link {
  pages: Page[]
}

const definitionLine = /^[\s>]*\[.+\]:/m

/** Every link of the latest release, with those that no reader can reach: unused definitions and partials. */
export async function gatherLinks(site: Site, store: PageStore): Promise<WrittenLink[]> {
  const links = new Map<string, WrittenLink>()
  const add = (link: Link, page?: Page): void => {
    const key = `${link.at.file}:${link.at.line}:${link.at.column}:${link.target}`
    const known = links.get(key) ?? { ...link, pages: [] }
    if (page) known.pages.push(page)
    links.set(key, known)
  }
  const { pages, partials, sections } = site.latest
  const unused = new Set(partials.filter((file) => /\.(?:mdx?|markdown|erb)$/i.test(file)))
  for (const page of pages) {
    const { record, parsed } = await store.load(page)
    const files = [page.file, ...record.facts.partials]
    const defines = files.some((file) => definitionLine.test(site.sources.text(file) ?? ''))
    const definitions = defines ? definitionsIn(parsed ?? (await store.parse(page)), site) : []
    for (const link of [...record.facts.links, ...definitions]) add(link, page)
    for (const file of files) unused.delete(file)
  }
  for (const file of unused) {
    const parsed = await store.parse({
      file,
      section: '',
      slug: '',
      route: '',
      version: '',
      release: site.latest.id,
      isIndex: false,
    })
    for (const link of [...parsed.facts.links, ...definitionsIn(parsed, site)]) add(link)
  }
  for (const { nav, name, route } of sections) {
    const index = {
      file: '',
      section: name,
      slug: '',
      route,
      version: '',
      release: site.latest.id,
      isIndex: true,
    }
    for (const { href, at } of navEntries(nav, 'link')) {
      if (at) add({ kind: 'link', target: href, at }, pages.find((page) => page.route === route) ?? index)
    }
  }
  return [...links.values()]
}

function definitionsIn({ tree, locate }: ParsedPage, { sources }: Site): Link[] {
  const links: Link[] = []
  eachNode(tree, (node) => {
    if (node.type !== 'definition') return
    const at = locate(node)
    const text = sources.text(at.file) ?? ''
    const lines = new LineIndex(text)
    const start = lines.offset(at)
    const offset = start + (/^[\s\S]*?\]:\s*<?/.exec(text.slice(start))?.[0].length ?? 0)
    if (text.startsWith(node.url, offset))
      links.push({ kind: 'link', target: node.url, at: { file: at.file, ...lines.position(offset) } })
  })
  return links
}
