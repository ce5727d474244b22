import { english, type Messages } from '../../components/kit/messages.ts'
import type { LinkView, NavView, PageView, SectionView } from '../../components/theme/view.ts'
import { escapeHtml } from '../base/text/strings.ts'
import { hrefOf, isScriptUrl } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import { fillText, variablesOf } from '../page/tree/variables.ts'
import type { NavNode, Page, Release, Section, Site } from '../site/model/model.ts'
import { titleFromName } from '../site/model/routes.ts'
import { versionLabelOf } from './languages.ts'
import { readTitle } from './title-html.ts'
import { holdsProducts, searchVersionOf } from './versions.ts'

export type Titles = Pick<PageFacts, 'title' | 'sidebarTitle' | 'description'>

/** Where a page stands in its sidebar. */
export type Placement = Pick<PageView, 'breadcrumbs' | 'previous' | 'next'>

export interface SectionSources {
  site: Site
  resolver: Resolver
  messages: Messages
  titlesOf(page: Page): Promise<Titles>
}

export async function viewSection(
  section: Section,
  release: Release,
  { site, resolver, messages, titlesOf }: SectionSources,
): Promise<SectionView> {
  const { id, version } = release
  const variables = variablesOf(site.config, version)
  const pageAt = (slug: string): Page | undefined => {
    const page = resolver.pageAt(section.route + (slug && `/${slug}`))
    return page?.section === section.name ? page : undefined
  }
  const plain = (title: string): ReturnType<typeof readTitle> => ({ title, titleHtml: escapeHtml(title) })
  const labelOf = async (page: Page): Promise<ReturnType<typeof readTitle>> => {
    const { sidebarTitle, title } = await titlesOf(page)
    return sidebarTitle ? readTitle(sidebarTitle) : plain(title)
  }

  async function viewNode(node: NavNode, folder: string | undefined): Promise<NavView | undefined> {
    if (node.hidden) return undefined
    if (node.kind === 'divider') return { kind: 'divider' }
    const stated = node.title ? readTitle(fillText(node.title, variables)) : undefined
    const { badge } = node
    if (node.kind === 'heading') return stated && { kind: 'heading', badge, ...stated }
    if (node.kind === 'link') {
      const { href, destination, leavesExport } = resolver.resolveInNavigation(node.href, section.name, id)
      const external =
        destination.kind === 'external' || destination.kind === 'outside' || leavesExport === true
      return isScriptUrl(href)
        ? undefined
        : { kind: 'link', href, external, badge, ...(stated ?? plain(node.href)) }
    }
    if (node.kind === 'page') {
      const page = pageAt(node.slug)
      if (!page) return undefined
      // Its group already bears the page's own title.
      const label = stated ?? (node.slug === folder ? plain(messages.overview) : await labelOf(page))
      return { kind: 'page', href: hrefOf(site.basePath, page.route), badge, ...label }
    }
    const children = await viewList(node.children, node.folder)
    if (children.length === 0) return undefined
    const index = node.folder === undefined ? undefined : pageAt(node.folder)
    const label =
      stated ??
      (index ? await labelOf(index) : plain(titleFromName(node.folder?.split('/').at(-1) ?? 'Pages')))
    return { kind: 'group', href: firstPageIn(children), children, badge, ...label }
  }

  async function viewList(nodes: NavNode[], folder?: string): Promise<NavView[]> {
    const views: NavView[] = []
    for (const node of nodes) {
      const view = await viewNode(node, folder)
      if (view) views.push(view)
    }
    return views
  }

  const nav = await viewList(section.nav)
  const index = pageAt('')
  const own = hrefOf(site.basePath, section.route)
  // With no index, the home page lies at the route of a bare folder's only section.
  const href = section.route === '' && !index ? (firstPageIn(nav) ?? own) : own
  return {
    name: section.name,
    version,
    versionLabel: versionLabelOf(release, messages),
    isUnreleased: release.isUnreleased,
    product: holdsProducts(site) ? release.edition?.product.title : undefined,
    searchVersion: searchVersionOf(site, release),
    title: section.title === english.overview ? messages.overview : section.title,
    href,
    nav,
    isHome: !section.name && index && nav.length === 1 && release.sections.length > 1,
    description: index && (await titlesOf(index)).description,
  }
}

function firstPageIn(nodes: NavView[]): string | undefined {
  for (const node of nodes) if ((node.kind === 'page' || node.kind === 'group') && node.href) return node.href
  return undefined
}

/** Each listed page's breadcrumbs and neighbours, by its `href`. */
export function placePages(section: SectionView, { overview }: Messages): Map<string, Placement> {
  const placements = new Map<string, Placement>()
  let previous: LinkView | undefined
  const visit = (nodes: NavView[], breadcrumbs: PageView['breadcrumbs']): void => {
    for (const node of nodes) {
      if (node.kind === 'group')
        visit(node.children, [...breadcrumbs, { title: node.title, href: node.href }])
      if (node.kind !== 'page' || placements.has(node.href)) continue
      // "Overview" says nothing once it stands outside its group.
      const link = {
        href: node.href,
        title: [overview, english.overview].includes(node.title)
          ? (breadcrumbs.at(-1)?.title ?? node.title)
          : node.title,
      }
      const before = previous && placements.get(previous.href)
      if (before) before.next = link
      placements.set(node.href, { breadcrumbs, previous, next: undefined })
      previous = link
    }
  }
  visit(section.nav, [{ title: section.title, href: section.href }])
  return placements
}
