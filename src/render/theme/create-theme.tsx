import type { ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { MessagesContext } from '../../../components/kit/phrase.tsx'
import { ThemeContext, type ThemeFiles, type ThemeState } from '../../../components/theme/context.ts'
import { Document } from '../../../components/theme/document.tsx'
import { Footer } from '../../../components/theme/footer.tsx'
import { Head } from '../../../components/theme/head.tsx'
import { Header } from '../../../components/theme/header.tsx'
import { Home, NotFound } from '../../../components/theme/home.tsx'
import { leadingSections, menusOf } from '../../../components/theme/menus.ts'
import { PageFooter } from '../../../components/theme/page-parts.tsx'
import type { NavView, PageView, SectionView, SiteView } from '../../../components/theme/view.ts'
import { messageOf, UserError } from '../../base/errors.ts'
import { scriptMessageNames } from '../../browser/kit/message-names.ts'
import { searchFolderOf } from '../search/folder.ts'
import { accentCss, defaultFavicon } from './accent.ts'
import { appPageOf } from './app-page.tsx'
import { Assets, readShellFile } from './assets.ts'
import { createSidebar } from './sidebar.tsx'

export interface ThemeOptions {
  /** The URL of a further script for every page. */
  previewScript?: string | undefined
  /** Gathers the files that pages refer to. All of a site's languages share it. */
  assets?: Assets
  /** The site's own. */
  parts?: Partial<ThemeState['parts']>
  /** Each page is an `AppPage` as JSON, and not a document. */
  isForApp?: boolean
}

export interface Theme {
  /** Adds the files that a section's pages refer to, as rendering one of them does. */
  prepareSection(section: SectionView | undefined): void
  renderPage(page: PageView): string
  /** What the pages refer to, by path from the export's root. It grows as pages are rendered. */
  files: Map<string, string | Buffer>
}

interface PreparedSection extends Pick<ThemeState, 'menus' | 'searchIndex' | 'allProductsIndex'> {
  sidebarAt: ReturnType<typeof createSidebar> | undefined
}

function listedPages(nav: NavView[]): Array<[href: string, title: string]> {
  return nav.flatMap((node) => {
    if (node.kind === 'group') return listedPages(node.children)
    return node.kind === 'page' ? [[node.href, node.title]] : []
  })
}

function addFiles(site: SiteView, assets: Assets, { previewScript, isForApp }: ThemeOptions): ThemeFiles {
  const { accent, announcement, faviconHref } = site.theme
  const dismissed = announcement
    ? `:root[data-dismissed="${announcement.id}"] .pd-announcement{display:none}`
    : ''
  const pages = leadingSections(site).flatMap(({ nav }) => listedPages(nav))
  return {
    styles: [
      assets.add('site.css', readShellFile('site.css') + accentCss(accent) + dismissed),
      // A file of its own, because an `@import` counts only at the top of one.
      ...(site.extraCss.trim() ? [assets.add('custom.css', site.extraCss)] : []),
    ],
    icon: faviconHref ?? assets.add('icon.svg', defaultFavicon(accent)),
    scripts: isForApp ? [assets.add('embedded.js')] : [assets.add('site.js'), previewScript ?? []].flat(),
    search: assets.add('search.js'),
    pageList: assets.add('pages.json', JSON.stringify(pages)),
    beforePaint: readShellFile('before-paint.js'),
    afterSidebar: readShellFile('sidebar-scroll.js'),
    scriptMessages: JSON.stringify(site.messages, [...scriptMessageNames]),
  }
}

export function createTheme(site: SiteView, options: ThemeOptions = {}): Theme {
  const assets = options.assets ?? new Assets(site.sharedPath)
  const common = addFiles(site, assets, options)
  const notFoundFiles = { ...common, scripts: [...common.scripts, assets.add('not-found.js')] }
  const parts = { Head, Header, Footer, PageFooter, Home, NotFound, ...options.parts }
  const hasFooter = Boolean(site.theme.footer ?? options.parts?.Footer)
  const prepared = new Map<string | undefined, PreparedSection>()
  const toHtml = (node: ReactNode): string =>
    renderToStaticMarkup(<MessagesContext value={site.messages}>{node}</MessagesContext>)

  function prepareSection(section: SectionView | undefined): PreparedSection {
    const known = prepared.get(section?.href)
    if (known) return known
    const locale = site.basePath.slice(site.sharedPath.length + 1)
    const indexOf = ({ version = '', searchVersion = version }: Partial<SectionView> = {}): string =>
      `${site.sharedPath}/${searchFolderOf(searchVersion, locale)}/`
    const made = {
      menus: menusOf(site, section),
      searchIndex: indexOf(section ?? leadingSections(site)[0]),
      allProductsIndex: indexOf(leadingSections(site)[0]),
      sidebarAt: section && !section.isHome ? createSidebar(section, assets, toHtml) : undefined,
    }
    prepared.set(section?.href, made)
    return made
  }

  function renderPage(page: PageView): string {
    const { sidebarAt, ...section } = prepareSection(page.section)
    const files = page.kind === 'not-found' ? notFoundFiles : common
    const state = {
      ...section,
      site,
      page,
      files,
      parts,
      hasFooter,
      sidebar: page.kind === 'doc' ? sidebarAt?.(page.href) : undefined,
    }
    const html = (node: ReactNode): string => toHtml(<ThemeContext value={state}>{node}</ThemeContext>)
    try {
      return options.isForApp
        ? JSON.stringify(appPageOf(state, html))
        : `<!DOCTYPE html>${html(<Document />)}`
    } catch (error) {
      if (Object.keys(options.parts ?? {}).length === 0) throw error
      throw new UserError(`${messageOf(error)} (in theme.components, on the page ${page.href})`)
    }
  }

  return { files: assets.files, prepareSection, renderPage }
}
