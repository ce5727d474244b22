// `plumbdoc/theme`: what a site's own parts are made from.
import { useTheme } from './context.ts'

export { Footer } from './footer.tsx'
export { Head } from './head.tsx'
export { Brand, Header, HeaderLinks, LanguageMenu, MenuButton, ThemePicker } from './header.tsx'
export { Home, NotFound } from './home.tsx'
export { Link } from './links.tsx'
export { PageFooter } from './page-parts.tsx'
export { SearchButton } from './search.tsx'

export interface SiteInfo {
  title: string
  description: string | undefined
  /** Empty, or like `/kiln`. In a translation it ends with the language. */
  basePath: string
  lang: string
  /** The sections that the page's header offers. */
  sections: Array<{ title: string; url: string; current: boolean }>
}

export interface PageInfo {
  title: string
  description: string | undefined
  /** Its path, with the base path. */
  url: string
  /** Each value is text, or a list or a mapping of text. A generated page has no fields. */
  frontMatter: Record<string, unknown>
  /** Empty in the latest version. */
  version: string
  headings: Array<{ id: string; text: string; depth: number }>
  editUrl: string | undefined
  /** An ISO 8601 date. */
  lastChanged: string | undefined
}

export function useSite(): SiteInfo {
  const { site, menus } = useTheme()
  const { title, description, basePath, lang } = site
  const sections = menus.sections.map(({ title, href, current = false }) => ({ title, url: href, current }))
  return { title, description, basePath, lang, sections }
}

export function usePage(): PageInfo {
  const {
    title,
    description,
    href,
    frontMatter = {},
    section,
    contents,
    editHref,
    lastChanged,
  } = useTheme().page
  const version = section?.version ?? ''
  return {
    title,
    description,
    url: href,
    frontMatter,
    version,
    headings: contents,
    editUrl: editHref,
    lastChanged,
  }
}
