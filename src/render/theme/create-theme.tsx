import { escapeUTF8 } from 'entities/escape'
import { DocFrame } from '../../../components/theme/frames/doc-frame.tsx'
import { HomeFrame } from '../../../components/theme/frames/home-frame.tsx'
import { NotFoundFrame } from '../../../components/theme/frames/not-found-frame.tsx'
import { Home, SectionCards, SectionLanding } from '../../../components/theme/home.tsx'
import { LanguageSwitcher, UntranslatedNotice } from '../../../components/theme/languages.tsx'
import { PageHead, type PageHeadProps } from '../../../components/theme/page-head.tsx'
import { Breadcrumbs, Contents, OutdatedNotice, PageFooter } from '../../../components/theme/page-parts.tsx'
import { Switcher } from '../../../components/theme/site-links.tsx'
import type {
  LanguageLink,
  NavView,
  PageView,
  SectionView,
  SiteView,
} from '../../../components/theme/view.ts'
import { Assets } from './assets.ts'
import { landingView } from './landing-view.ts'
import { inlineScript, moduleScript, sharedHead } from './shared-head.ts'
import { htmlIn, prepareFrame, readShellFile, type Slots } from './shell.ts'
import { createSidebar } from './sidebar.tsx'
import { homeHrefOf, leadingSections, siteSlots } from './site-slots.tsx'

export interface ThemeOptions {
  /** Added to every page's head, as it is. */
  headHtml?: string
  /** Where the files that pages refer to are gathered. All of a site's languages share them. */
  assets?: Assets
}

interface PreparedSection {
  slots: Slots
  sidebar(href: string): string
}

export interface Theme {
  /** Adds the files that a section's pages refer to, as rendering one of them does. */
  prepareSection(section: SectionView): void
  renderPage(page: PageView): string
  renderHome(languages?: LanguageLink[]): string
  /** For a section with no index page. */
  renderSectionLanding(section: SectionView, languages?: LanguageLink[]): string
  /** `redirectScript` is JavaScript, which runs before anything else loads. */
  renderNotFound(redirectScript: string, languages?: LanguageLink[]): string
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
  const { words, lang, dir } = site
  const html = htmlIn(words)
  const assets = options.assets ?? new Assets(site.sharedPath)
  const switcher = (links: LanguageLink[]): string =>
    links.length > 0 ? html(<LanguageSwitcher links={links} />) : ''
  const headEnd = sharedHead(site, assets) + (options.headHtml ?? '')
  const head = (props: Omit<PageHeadProps, 'site'>): string =>
    html(<PageHead site={site} {...props} />) + headEnd
  const searchScript = escapeUTF8(assets.add('search.js', readShellFile('search.js')))
  const afterSidebar = inlineScript(readShellFile('sidebar-scroll.js'))
  const docFrames = new Map<string | undefined, (slots: Slots) => string>()

  const latest = leadingSections(site)
  const coverSlots: Slots = { ...siteSlots(site, undefined), searchScript }
  const notFoundScript = moduleScript(assets.add('not-found.js', readShellFile('not-found.js')))
  const pagesHref = assets.add('pages.json', JSON.stringify(latest.flatMap(({ nav }) => listedPages(nav))))

  const prepared = new Map<string, PreparedSection>()

  function prepareSection(section: SectionView): PreparedSection {
    const parts = prepared.get(section.href) ?? {
      slots: siteSlots(site, section),
      sidebar: createSidebar(section, assets, html),
    }
    prepared.set(section.href, parts)
    return parts
  }

  function renderPage(page: PageView): string {
    const { title, description, canonicalHref, markdownHref, articleHtml } = page
    const { section, languages, untranslated } = page
    const docFrame =
      docFrames.get(untranslated?.lang) ??
      prepareFrame(html(<DocFrame lang={lang} dir={dir} text={untranslated} />))
    docFrames.set(untranslated?.lang, docFrame)
    const { slots, sidebar } = prepareSection(section)
    return docFrame({
      ...slots,
      searchScript,
      afterSidebar,
      head: head({
        title,
        description,
        canonicalHref,
        markdownHref,
        languages: page.outdated ? [] : languages,
      }),
      languages: switcher(languages),
      switchers: slots.switchers + html(<Switcher label={words.version} choices={page.versions} />),
      sidebar: sidebar(page.href),
      contents: html(<Contents entries={page.contents} />),
      breadcrumbs: html(<Breadcrumbs trail={page.breadcrumbs} />),
      notice:
        (page.outdated ? html(<OutdatedNotice {...page.outdated} />) : '') +
        (untranslated ? html(<UntranslatedNotice />) : ''),
      article: /<h1[\s>]/.test(articleHtml) ? articleHtml : html(<h1>{title}</h1>) + articleHtml,
      footer: html(<PageFooter page={page} lang={lang} />),
    })
  }

  return {
    files: assets.files,
    prepareSection,
    renderPage,
    renderSectionLanding: (section, languages = []) =>
      renderPage(landingView(site, section, html(<SectionLanding section={section} />), languages)),
    renderHome: (languages = []) =>
      prepareFrame(html(<HomeFrame lang={lang} dir={dir} />))({
        ...coverSlots,
        head: head({ description: site.description, canonicalHref: homeHrefOf(site), languages }),
        languages: switcher(languages),
        article: html(<Home site={site} sections={latest} />),
      }),
    renderNotFound: (redirectScript, languages = []) =>
      prepareFrame(html(<NotFoundFrame lang={lang} dir={dir} />))({
        ...coverSlots,
        languages: switcher(languages),
        head: inlineScript(redirectScript) + head({ title: words.notFound }) + notFoundScript,
        pagesHref: escapeUTF8(pagesHref),
        article: html(<SectionCards sections={latest} />),
      }),
  }
}
