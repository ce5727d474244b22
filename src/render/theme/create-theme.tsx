import { escapeUTF8 } from 'entities/escape'
import { renderToStaticMarkup as html } from 'react-dom/server'
import { Home, SectionCards, SectionLanding } from '../../../components/theme/home.tsx'
import { PageHead, type PageHeadProps } from '../../../components/theme/page-head.tsx'
import { Breadcrumbs, Contents, OutdatedNotice, PageFooter } from '../../../components/theme/page-parts.tsx'
import { Switcher } from '../../../components/theme/site-links.tsx'
import type { NavView, PageView, SectionView, SiteView } from '../../../components/theme/view.ts'
import { Assets } from './assets.ts'
import { landingView } from './landing-view.ts'
import { inlineScript, moduleScript, sharedHead } from './shared-head.ts'
import { loadFrame, readShellFile, type Slots } from './shell.ts'
import { createSidebar } from './sidebar.tsx'
import { homeHrefOf, sectionsOf, siteSlots } from './site-slots.tsx'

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
  /** What the pages refer to, by path from the export's root. */
  files: Map<string, string | Buffer>
}

const sectionKey = ({ version, name }: SectionView): string => `${version}/${name}`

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
  const docFrame = loadFrame('doc')

  const latest = sectionsOf(site, '')
  const coverSlots: Slots = { ...siteSlots(site, undefined), searchScript }
  const notFoundScript = moduleScript(assets.add('not-found.js', readShellFile('not-found.js')))
  const pagesHref = assets.add('pages.json', JSON.stringify(latest.flatMap(({ nav }) => listedPages(nav))))

  const sections = new Map(
    site.sections.map((section) => [
      sectionKey(section),
      { slots: siteSlots(site, section), sidebar: createSidebar(section, assets) },
    ]),
  )

  function renderPage(page: PageView): string {
    const { title, description, canonicalHref, markdownHref, articleHtml } = page
    const section = sections.get(sectionKey(page.section))
    const slots = section?.slots ?? coverSlots
    return docFrame({
      ...slots,
      searchScript,
      afterSidebar,
      head: head({ title, description, canonicalHref, markdownHref }),
      switchers: slots.switchers + html(<Switcher label="Version" choices={page.versions} />),
      sidebar: section?.sidebar(page.href),
      contents: html(<Contents entries={page.contents} />),
      breadcrumbs: html(<Breadcrumbs trail={page.breadcrumbs} />),
      notice: page.outdated && html(<OutdatedNotice {...page.outdated} />),
      article: /<h1[\s>]/.test(articleHtml) ? articleHtml : html(<h1>{title}</h1>) + articleHtml,
      footer: html(<PageFooter page={page} />),
    })
  }

  return {
    files: assets.files,
    renderPage,
    renderSectionLanding: (section) =>
      renderPage(landingView(site, section, html(<SectionLanding section={section} />))),
    renderHome: () =>
      loadFrame('home')({
        ...coverSlots,
        head: head({ description: site.description, canonicalHref: homeHrefOf(site) }),
        article: html(<Home site={site} sections={latest} />),
      }),
    renderNotFound: (redirectScript) =>
      loadFrame('404')({
        ...coverSlots,
        head: inlineScript(redirectScript) + head({ title: 'Page not found' }) + notFoundScript,
        pagesHref: escapeUTF8(pagesHref),
        article: html(<SectionCards sections={latest} />),
      }),
  }
}
