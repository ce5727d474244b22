import { posix } from 'node:path'
import { startProgress } from '../../base/terminal.ts'
import { LineIndex } from '../../base/text/location.ts'
import { hrefOf } from '../../base/text/url.ts'
import type { PageStore } from '../../page/page-store.ts'
import type { Link, ParsedPage } from '../../page/tree/facts.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import type { Relocation } from '../../site/contract/move.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'

/** A link as written, with every page that shows it: one in a partial may have many. */
export interface WrittenLink extends Link {
  /** For a link that no page shows, a stand-in that says only which release and section it is in. */
  pages: Page[]
  isInNavigation: boolean
}

type Add = (link: Link, page: Page, isInNavigation?: boolean) => void

const definitionLine = /^[\s>]*\[.+\]:/m

/**
 * The links that a move may concern, with those that no reader can reach: unused definitions and partials.
 * Older releases keep theirs, unless the move is in one.
 */
export async function gatherLinks(move: Relocation, store: PageStore): Promise<WrittenLink[]> {
  const site = move.before
  const links = new Map<string, WrittenLink>()
  const add: Add = (link, page, isInNavigation = false) => {
    const key = `${link.at.file}:${link.at.line}:${link.at.column}:${link.target}`
    const known = links.get(key) ?? { ...link, pages: [], isInNavigation }
    known.pages.push(page)
    links.set(key, known)
  }
  // Another product can only name a page by its URL, so most of its files need not be parsed.
  const assets = [...move.release.assets.values()].filter((file) => move.fileAfter(file) !== file)
  const names = [...[...move.pages.keys()].map(({ route }) => route), ...assets].map((path) =>
    posix.basename(path),
  )
  const endings = [...new Set([...names, ...names.map((name) => hrefOf('', name))])]
  const mentions = (file: string): boolean => endings.some((name) => site.sources.text(file)?.includes(name))
  for (const release of site.releases.filter(
    (each) => each === move.release || each.version === '' || each.filePrefix === '',
  )) {
    await gatherFromFiles(release, release === move.release ? () => true : mentions, { site, store, add })
    for (const { nav, name, route } of release.sections) {
      const index = release.pages.find((page) => page.route === route) ?? {
        ...standIn('', release),
        section: name,
        route,
      }
      // Its place is slow to find, and most entries have nothing to do with the move.
      for (const entry of navEntries(nav, 'link')) {
        const isNear = release === move.release || endings.some((ending) => entry.href.includes(ending))
        if (isNear && entry.at) add({ kind: 'link', target: entry.href, at: entry.at }, index, true)
      }
    }
  }
  return [...links.values()]
}

async function gatherFromFiles(
  release: Release,
  isWanted: (file: string) => boolean,
  { site, store, add }: { site: Site; store: PageStore; add: Add },
): Promise<void> {
  const partials = [...release.partials, ...(release.sharedPartials ?? [])]
  const unused = new Set(partials.filter((file) => /\.(?:mdx?|markdown|erb)$/i.test(file) && isWanted(file)))
  const pages = release.pages.filter(({ file }) => isWanted(file))
  const progress = startProgress('Reading pages', pages.length)
  for (const page of pages) {
    const { record, parsed } = await store.load(page)
    const files = [page.file, ...record.facts.partials]
    const defines = files.some((file) => definitionLine.test(site.sources.text(file) ?? ''))
    const definitions = defines ? definitionsIn(parsed ?? (await store.parse(page)), site) : []
    for (const link of [...record.facts.links, ...definitions]) add(link, page)
    for (const file of files) unused.delete(file)
    progress.advance()
  }
  progress.finish()
  for (const file of unused) {
    const page = standIn(file, release)
    const parsed = await store.parse(page)
    for (const link of [...parsed.facts.links, ...definitionsIn(parsed, site)])
      if (link.target.startsWith('/')) add(link, page)
  }
}

function standIn(file: string, { id, version }: Release): Page {
  return { file, section: '', slug: '', route: '', version, release: id, isIndex: true }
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
