import { escapeUTF8 } from 'entities/escape'
import { renderToStaticMarkup as html } from 'react-dom/server'
import { english as words } from '../../../components/kit/words.ts'
import { DocFrame } from '../../../components/theme/frames/doc-frame.tsx'
import { HomeFrame } from '../../../components/theme/frames/home-frame.tsx'
import { NotFoundFrame } from '../../../components/theme/frames/not-found-frame.tsx'
import { Home, SectionCards, SectionLanding } from '../../../components/theme/home.tsx'
import { PageHead, type PageHeadProps } from '../../../components/theme/page-head.tsx'
import { Breadcrumbs, Contents, OutdatedNotice, PageFooter } from '../../../components/theme/page-parts.tsx'
import { Switcher } from '../../../components/theme/site-links.tsx'
import type { NavView, PageView, SectionView, SiteView } from '../../../components/theme/view.ts'
import { Assets } from './assets.ts'
import { landingView } from './landing-view.ts'
import { inlineScript, moduleScript, sharedHead } from './shared-head.ts'
import { prepareFrame, readShellFile, type Slots } from './shell.ts'
import { createSidebar } from './sidebar.tsx'
import { homeHrefOf, leadingSections, siteSlots } from './site-slots.tsx'

export interface ThemeOptions {
  /** Added to every page's head, as it is. */
  headHtml?: string
}

export interface Theme {
  renderPage(page: PageView): string
  renderHome(): string
  /** For a section with no index page. */
  renderSectionLanding(section: SectionView): string
  /** `redirectScript` is JavaScript, which runs before anything else loads. */
  renderNotFound(redirectScript: string): string
  /** What the pages refer to, by path from the export's root. It grows as pages are rendered. */
  files: Map<string, string | Buffer>
}

function listedPages(nav: NavView[]): Array<[href: string, title: string]> {
  return nav.flatMap((node) => {
    if (node.kind === 'group') return listedPages(node.children)
    return node.kind === 'page' ? [[node.href, node.title]] : []
  })
}

export function createTheme(site: SiteView, options: ThemeOptions = {}): Theme {
  const assets = new Assets(site.basePath)
  const headEnd = sharedHead(site, assets) + (options.headHtml ?? '')
  const head = (props: Omit<PageHeadProps, 'site'>): string =>
    html(<PageHead site={site} {...props} />) + headEnd
  const searchScript = escapeUTF8(assets.add('search.js', readShellFile('search.js')))
  const afterSidebar = inlineScript(readShellFile('sidebar-scroll.js'))
  const docFrame = prepareFrame(DocFrame)

  const latest = leadingSections(site)
  const coverSlots: Slots = { ...siteSlots(site, undefined, words), searchScript }
  const notFoundScript = moduleScript(assets.add('not-found.js', readShellFile('not-found.js')))
  const pagesHref = assets.add('pages.json', JSON.stringify(latest.flatMap(({ nav }) => listedPages(nav))))

  const prepared = new Map<string, { slots: Slots; sidebar(href: string): string }>()

  function renderPage(page: PageView): string {
    const { title, description, canonicalHref, markdownHref, articleHtml } = page
    const { section } = page
    const { slots, sidebar } = prepared.get(section.href) ?? {
      slots: siteSlots(site, section, words),
      sidebar: createSidebar(section, assets),
    }
    prepared.set(section.href, { slots, sidebar })
    return docFrame({
      ...slots,
      searchScript,
      afterSidebar,
      head: head({ title, description, canonicalHref, markdownHref }),
      switchers: slots.switchers + html(<Switcher label={words.version} choices={page.versions} />),
      sidebar: sidebar(page.href),
      contents: html(<Contents entries={page.contents} />),
      breadcrumbs: html(<Breadcrumbs trail={page.breadcrumbs} />),
      notice: page.outdated && html(<OutdatedNotice {...page.outdated} />),
      article: /<h1[\s>]/.test(articleHtml) ? articleHtml : html(<h1>{title}</h1>) + articleHtml,
      footer: html(<PageFooter page={page} lang="en" />),
    })
  }

  return {
    files: assets.files,
    renderPage,
    renderSectionLanding: (section) =>
      renderPage(landingView(site, section, html(<SectionLanding section={section} />))),
    renderHome: () =>
      prepareFrame(HomeFrame)({
        ...coverSlots,
        head: head({ description: site.description, canonicalHref: homeHrefOf(site) }),
        article: html(<Home site={site} sections={latest} />),
      }),
    renderNotFound: (redirectScript) =>
      prepareFrame(NotFoundFrame)({
        ...coverSlots,
        head: inlineScript(redirectScript) + head({ title: words.notFound }) + notFoundScript,
        pagesHref: escapeUTF8(pagesHref),
        article: html(<SectionCards sections={latest} />),
      }),
  }
}
