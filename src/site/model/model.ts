import type { Sources } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import type { Api } from '../../formats/openapi/model.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { SiteConfig } from '../config/schema.ts'

/**
 * Everything that the build and the check know about a site, whatever its layout on disk.
 * A `file` is relative to the site's root, with `/`. A `route` is a decoded URL path without the
 * base path or a trailing slash, such as `/docs/a`; the home page's is the empty string.
 */
export interface Site {
  root: string
  config: SiteConfig
  /** Only its own config can let pages run scripts, and not a platform that has no use for the warning. */
  allowsScripts: boolean
  /** Changes with the config and all that it imports. */
  configHash: string
  /** The absolute paths of the config file and its imports. */
  configInputs: string[]
  sources: Sources
  /** The name of the layout that the folder was read in. */
  layout: string
  /** The generator that really publishes the folder, where `layout` is only the nearest that we have. */
  unsupported?: string | undefined
  /** What the person at the terminal should know about how it was read. */
  notes: string[]
  title: string
  /** Where the site is served: empty, or like `/nomad`. */
  basePath: string
  basePathInferred: boolean
  latest: Release
  /** The latest release, then the older ones. */
  releases: Release[]
  /** The pages of every release. */
  pages: Page[]
  /** Set when the site is one part, or all, of a host that several products share. */
  monorepo: Monorepo | undefined
  /** The latest release's rules, in order, with the base path in their sources and destinations. */
  redirects: RedirectRule[]
  /** The tag of its language. */
  lang: string
  /** The same site in each other language. A locale has none of its own. */
  locales: Site[]
  /** Set on a locale. */
  translation?: Translation
}

/**
 * A locale is the main tree with its translations laid over it, served one segment deeper. It names every
 * file as the main tree does, so layouts, includes and relative links need know nothing of languages.
 */
export interface Translation {
  main: Site
  label: string | undefined
  /** The folder of its translations. */
  dir: string
  /** The file of each translation, by the file that it stands for. */
  files: Map<string, string>
  /** Where the translation of a file or a folder belongs. */
  placeOf(file: string): string
}

/** Products and their versions under one domain. Paths here are from that domain's root, such as `/vault/docs/a`. */
export interface Monorepo {
  /** Whether the repository has a product whose paths start with this, such as `/vault`. */
  holdsSlug(slug: string): boolean
  /** The path that the site's routes start from: a product's, or empty when the site is the whole host. */
  mount: string
  /** Every product's rules, in order. */
  redirects: RedirectRule[]
  /** The folder that holds every product. */
  root: string
  /** Files and folders, outside any release's own, that the host is read from. Absolute. */
  inputs: string[]
  /** The section that owns a path, whether or not its product is in the tree. */
  sectionAt(path: string): ProductSection | undefined
  /** Any release on the host. One that is not among the site's has no navigation, and is listed on first use. */
  release(id: string): Release | undefined
  /** Those that exist of these releases, each with its navigation. */
  withNavigation(ids: string[]): Promise<Release[]>
  /** The id of the release that holds a file, given from the site's root. */
  releaseHolding(file: string): string | undefined
}

export interface ProductSection {
  product: Product
  name: string
  /** Where its latest pages are served. A version goes after this. */
  path: string
}

export interface Product {
  /** Its folder's name. */
  name: string
  title: string
  /** The first segment of its URLs, with its slash. Products may share one. */
  slug: string
  sections: ProductSection[]
  /** The section that a path under the slug means when it names none. */
  defaultSection: string | undefined
  honoursExclusions: boolean
  /** Newest first. Empty when the product is not in the tree; one, with an empty name, when it has no versions. */
  versions: ProductVersion[]
}

export interface ProductVersion {
  /** The id of its release. */
  id: string
  /** As URLs name it. */
  name: string
  /** Its folder's name, which may add a stage. */
  label: string
  isLatest: boolean
}

/** One docs tree. */
export interface Release {
  /** Tells it from the site's other releases. */
  id: string
  conventions: Conventions
  /** On a shared host: whose release it is. */
  edition?: { product: Product; version: ProductVersion }
  /** The URL segment of an older release; empty for the latest. */
  version: string
  /** It is newer than the latest release. */
  isUnreleased?: boolean
  /** What the version switcher calls it. */
  label: string
  /** The absolute path of the tree's folder. */
  root: string
  /** What its files start with: empty for the latest, else a folder or a git ref. */
  filePrefix: string
  /** The base path that this tree's links carry, if they carry one. */
  linkBase: string
  sections: Section[]
  pages: Page[]
  /** Until `pages` is first used: those in one folder of a section, which are much quicker to list. */
  pagesInFolder?: ((section: string, folder: string) => Page[]) | undefined
  partials: string[]
  /** Partials that other releases can include too. */
  sharedPartials?: string[]
  includes: IncludeSyntax
  /** Where an include is looked for when it names no partial. */
  includeDirs?: IncludeDir[] | undefined
  /** False for a bare folder of Markdown, whose pages take their titles from their H1. */
  expectsFrontMatter: boolean
  /** Files by their URL path, without the base path. */
  assets: Map<string, string>
  /** What goes before those paths in the export, where releases keep their files apart. */
  assetBase: string
  /** Routes at and under which the real site has pages that this tree does not, such as those of a template. */
  externalRoutes: string[]
  /** The links that the platform's config puts on every page, as in a navbar or a footer. */
  links?: ConfigLink[]
  /** The platform's own config files, which may lie in a hidden folder. */
  configFiles?: string[]
  redirectsFile: string | undefined
  /** This tree's rules as written, without any base path added. */
  redirects: RedirectRule[]
  /** Its OpenAPI descriptions. */
  apis?: Api[]
  /** What was wrong with the navigation, redirects and OpenAPI files. */
  findings: PendingFinding[]
  /** Another name for `findings`, given to a site's own rules. */
  readonly faults?: PendingFinding[]
}

export interface ConfigLink {
  target: string
  at: Location
  /** Set when the characters at `at` are not simply `target`. */
  inexact?: true
}

/** Where a release keeps its files, for a command that moves or adds some. Paths are from the site's root. */
export interface Conventions {
  pagesFolder: string
  /** The page that a file would be, if it would be one. `wasIndex` lets a README stay its folder's index. */
  pageAt(file: string, wasIndex?: boolean): Page | undefined
  /** The file to start for a first redirect; none where the platform has no redirects. */
  newRedirectsFile?: string | undefined
  /** Where its files are named other than by links and includes. */
  references?(): FileReference[]
  /** The kind and type of the block that a page is the reference for, such as `resource acme_server`. */
  blockTypeOf?(page: Page): string | undefined
  /** Whether a missing file is one that an earlier step of the site's own build writes. */
  isGenerated?(file: string): boolean
  /** For a file that a tool writes: what to edit instead of it. */
  generatedAdvice?(file: string): string | undefined
}

/** A name for a file or a folder, such as an import or an id in a sidebar. */
export interface FileReference {
  at: Location
  written: string
  file: string
  /** The name once that file, and the one that holds the name, lie in these places. `page` is what the file then is. */
  rewrite(file: string, holder: string, page?: Page): string | undefined
}

export interface IncludeDir {
  /** What the names of its files start with. */
  prefix: string
  /** Its absolute path, if it lies outside its release's folder. */
  root: string | undefined
}

/** How a layout's pages name their partials. */
export interface IncludeSyntax {
  /** The partial that a whole line asks for, if it is an include. */
  match(line: string): string | undefined
  /** Every name that a text may include, found without parsing it. Absent where only the parser can tell. */
  namesIn?: ((text: string) => string[]) | undefined
  /** The files that a name may stand for, best first. */
  candidates(name: string, fromFile: string): string[]
  /** How a writer names this partial. */
  nameOf(file: string): string
  /** The platform includes files that we may not publish, such as hidden ones, so these are no errors. */
  reachesAnyFile?: true
  /** A name has several candidates, so a new partial can change what it means. */
  isSearched?: true
  /** Whether `<% %>` in this file is template code. */
  isTemplate?(file: string): boolean
}

export interface Section {
  /** The first URL segment; empty for pages at the top of a bare folder. */
  name: string
  title: string
  route: string
  /** Absent when the navigation is derived from the folders. */
  navFile: string | undefined
  /** False when the navigation file could not be read in full, so that no page is called an orphan. */
  navComplete: boolean
  nav: NavNode[]
}

export interface Page {
  file: string
  section: string
  /** The path inside the section; empty for its index. */
  slug: string
  route: string
  version: string
  /** The id of its release. */
  release: string
  /** In a locale, the translation that is shown in the file's place. */
  translation?: string | undefined
  /** Whether the file is its folder's index. */
  isIndex: boolean
  /** It is made from an OpenAPI description, and its `file` is that one's name with a `#` part added. */
  isGenerated?: true
}

export interface NavBadge {
  text: string
  type?: string
  color?: string
}

interface NavEntry {
  /** May hold inline HTML. Absent when it comes from the page's front matter. */
  title?: string
  badge?: NavBadge
  hidden?: boolean
  /** Other words that readers may search for it by. */
  alias?: string | undefined
  /** Absent when the navigation is derived from the folders. */
  at?: Location
}

export type NavNode =
  | (NavEntry & { kind: 'page'; slug: string })
  /** With no title, it takes that of the index page of `folder`, or the folder's name. */
  | (NavEntry & { kind: 'group'; children: NavNode[]; folder?: string })
  | (NavEntry & { kind: 'link'; href: string })
  | (NavEntry & { kind: 'heading' })
  | (NavEntry & { kind: 'divider' })
