import type { Tree } from '../../site/contract/tree.ts'
import { routeOf } from '../../site/model/routes.ts'
import type { DocusaurusConfig } from './config.ts'
import { routeName } from './config.ts'
import { partialPath } from './docs.ts'
import type { Additions } from './plugins.ts'
import { languagesIn } from './translations.ts'
import type { Instance } from './versions.ts'
import { hasComputedRoutes, hasPages } from './versions.ts'

/** What Docusaurus serves besides the pages that were read. */
export interface OtherRoutes {
  /** React pages, and the files that it writes. */
  exact: Set<string>
  /** Routes at and under which any page may be served. */
  open: string[]
  /** The routes of the pages that it makes for categories, each with the page that stands in for it. */
  landings: Map<string, string>
  /** Where each client redirect leads. */
  moved: Map<string, string>
  /** A computed setting may serve the pages at other URLs than it seems. */
  areComputed: boolean
  /** A plugin may serve a page anywhere outside the docs. */
  mayGrow: boolean
}

const blogRoutes = {
  tagsBasePath: 'tags',
  pageBasePath: 'page',
  archiveBasePath: 'archive',
  authorsBasePath: 'authors',
}
const writtenFiles = [
  '/search',
  '/sitemap.xml',
  '/opensearch.xml',
  '/llms.txt',
  '/llms-full.txt',
  '/404.html',
]

export function otherRoutesOf(
  tree: Tree,
  config: DocusaurusConfig,
  additions: Additions,
  { read, unread }: Record<'read' | 'unread', Instance[]>,
): OtherRoutes {
  const exact = new Set(writtenFiles)
  const open = [
    ...additions.routes.map((route) => routeOf(routeName(route), '', '')),
    ...languagesIn(tree, config).map(({ lang }) => `/${lang}`),
    ...unread.map(({ section, version }) => routeOf(section, version, '')),
    ...(config.root.isObject ? [] : ['/blog', '/docs/next']),
  ]
  for (const { kind, folder, section, version, options } of read) {
    const routeTo = (slug: string): string => routeOf(section, version, routeName(slug))
    const paths = tree.files(folder)
    // With no pages here, they may be fetched when the site is built.
    if (kind !== 'pages' && !hasPages(tree, { folder })) open.push(routeTo(''))
    if (kind === 'pages') {
      for (const path of paths.filter((each) => /\.[jt]sx?$/.test(each) && !partialPath.test(each)))
        exact.add(routeTo(path.replace(/(?:(?:^|\/)index)?\.\w+$/i, '')))
    } else if (kind === 'docs') open.push(routeTo(options.get('tagsBasePath').text() ?? 'tags'))
    else {
      for (const name of ['', 'rss.xml', 'atom.xml', 'feed.json']) exact.add(routeTo(name))
      for (const [key, usual] of Object.entries(blogRoutes))
        open.push(routeTo(options.get(key).text() ?? usual))
    }
  }
  return {
    exact,
    open: open.filter((route) => route !== ''),
    landings: new Map(),
    moved: new Map(),
    areComputed: config.root.get('baseUrl').isUnknown || config.contents.some(hasComputedRoutes),
    mayGrow: additions.mayAddRoutes,
  }
}
