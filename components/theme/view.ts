import type { Messages } from '../kit/messages.ts'

/** All that the theme is told. Every `href` is final; `titleHtml` is safe HTML, and all else is text. */
export interface SiteView extends Language {
  messages: Messages
  /** The base path of the main language, where the files that all languages share are served. */
  sharedPath: string
  title: string
  description: string | undefined
  basePath: string
  /** The origin that the site is deployed at, with no path. */
  origin: string | undefined
  theme: BrandView
  /** The contents of the site's extra style sheets. */
  extraCss: string
  /** The latest release's sections, then those of each older one. */
  sections: SectionView[]
  /** The final form of a link that is written as in a page. */
  resolveHref(target: string): string
}

interface LogoView {
  href: string
  width: number | undefined
}

export interface HeadTag {
  tag: string
  attrs: Record<string, string | boolean>
  content: string | undefined
}

/** Each `html` is safe. */
interface BrandView {
  accent: string | undefined
  logo:
    | { light: LogoView; dark: LogoView | undefined; height: number; replacesTitle: boolean | undefined }
    | undefined
  faviconHref: string | undefined
  imageHref: string | undefined
  links: Choice[]
  footer: { html: string | undefined; links: Choice[] } | undefined
  /** The `id` changes with the text, so that a new announcement shows to those who dismissed the last. */
  announcement: { html: string; id: string } | undefined
  head: HeadTag[]
}

export interface Language {
  lang: string
  dir: 'rtl' | undefined
}

export interface LanguageLink extends LinkView {
  lang: string
  current: boolean
  /** False when it leads to text in another language, or to that language's home page. */
  isTranslation: boolean
}

export interface LinkView {
  title: string
  href: string
}

export interface SectionView extends LinkView {
  name: string
  /** Empty for the latest release. */
  version: string
  /** The title of its product, on a site that has several. */
  product?: string | undefined
  /** Names the folder of its search index, in place of `version`. */
  searchVersion?: string | undefined
  /** What the version switcher calls its release. */
  versionLabel: string
  /** Its version is newer than the latest one. */
  isUnreleased?: boolean | undefined
  description: string | undefined
  /** It holds only the site's home page, so menus leave it out. */
  isHome?: boolean
  /** Without hidden entries, or entries that have no page. */
  nav: NavView[]
}

interface BadgeView {
  text: string
  type?: string
  color?: string
}

interface NavLabel {
  title: string
  titleHtml: string
  badge?: BadgeView | undefined
}

export type NavView =
  | (NavLabel & { kind: 'page'; href: string })
  | (NavLabel & { kind: 'link'; href: string; external: boolean })
  /** `href` is the group's first page, which is where it leads without JavaScript. */
  | (NavLabel & { kind: 'group'; href: string | undefined; children: NavView[] })
  | (NavLabel & { kind: 'heading' })
  | { kind: 'divider' }

export interface ContentsEntry {
  id: string
  text: string
  /** Safe HTML, for a heading that has a formula. */
  html?: string | undefined
  depth: number
}

/** An entry of a menu. */
export interface Choice extends LinkView {
  current?: boolean
  iconSvg?: string | undefined
  /** Of a version: whether it has the reader's page. If not, the link leads to the nearest one. */
  hasPage?: boolean
}

export interface PageView {
  kind: 'doc' | 'splash' | 'home' | 'not-found'
  href: string
  title: string
  description?: string | undefined
  section?: SectionView
  /** The picture for link previews. */
  imageHref?: string | undefined
  /** Read only for a site that has parts of its own. */
  frontMatter?: Record<string, unknown> | undefined
  /** Absent on a generated page. */
  articleHtml?: string
  /** Second- and third-level headings, without those inside tabs. */
  contents: ContentsEntry[]
  /** From the section down to the page's own group. */
  breadcrumbs: Array<{ title: string; href: string | undefined }>
  previous?: LinkView | undefined
  next?: LinkView | undefined
  editHref?: string | undefined
  /** An ISO 8601 date, with or without a time. */
  lastChanged?: string | undefined
  markdownHref?: string | undefined
  /** Its own path, or the latest release's path for the same page. Absent on the 404 page. */
  canonicalHref?: string
  /** Empty on a site with one release. Each leads to this same page where that release has it. */
  versions: Choice[]
  /** Empty on a site with one language. */
  languages: LanguageLink[]
  /** The language of the text, on a locale's page that is not translated yet. */
  untranslated?: Language | undefined
  /** Set on a page of an older release. */
  outdated?: { label: string; latestHref: string; hasPage?: boolean } | undefined
  /** JavaScript for the 404 page, which runs before anything else loads. */
  redirectScript?: string
}
