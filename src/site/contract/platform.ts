import { UserError } from '../../base/errors.ts'
import { didYouMean, nearest } from '../../base/text/nearest.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { LocaleConfig } from '../config/languages.ts'
import type { SiteConfig } from '../config/schema.ts'
import type { Monorepo, Release, Translation } from '../model/model.ts'
import type { Tree } from './tree.ts'

/** How much of a tree the caller needs. */
export interface Scope {
  /** It only parses pages, so navigation and redirects may be left unread. */
  pagesOnly?: boolean | undefined
  /** `latest`, `all` or versions' names. */
  versions?: string[] | undefined
  /** The ids of further releases on its host. */
  also?: string[] | undefined
  /** In a locale: the file of each translation, by the file that it stands for. */
  translations?: ReadonlyMap<string, string> | undefined
}

/** What a layout makes of a tree. */
export interface TreeReading {
  /** The latest first. */
  releases: Release[]
  notes?: string[]
  title?: string | undefined
  monorepo?: Monorepo
  /** Where they depend on the site, or come with code that is loaded late: these replace the platform's. */
  rules?: SiteConfig['rules']
  /** The rules that the export applies, where those are not just the latest release's own. */
  redirects?: RedirectRule[]
  /** The names of the platform's own versions, read or not. */
  versions?: string[]
  lang?: string | undefined
  /** The platform's own translations. Those that the site's config names take their place. */
  locales?: Locale[]
}

/** A locale whose folder does not simply repeat the site's own says which files it has, and where they belong. */
export type Locale = LocaleConfig & Partial<Pick<Translation, 'files' | 'placeOf'>>

/** One way of keeping docs in a folder. */
export interface Platform {
  name: string
  /** Severities for the rules that mean less here, or nothing. The site's config has the last word. */
  rules?: SiteConfig['rules']
  /** How surely the tree's own files name this layout: zero, or one of `certainty`. The surest is taken. */
  detect?(tree: Tree): number
  /** Asked when no layout has a sign: how many of the tree's documents it would read. */
  coverage?(tree: Tree): number
  /** Gives nothing when the tree has no pages in this layout. */
  read(tree: Tree, scope: Scope): Promise<TreeReading | undefined>
}

export const certainty = {
  /** Files that a site of another kind may have kept, such as navigation. */
  likely: 1,
  /** Files that only this layout has. */
  sure: 2,
} as const

/** Throws when `--versions` names one that is not among `names`. */
export function refuseUnknownVersions(wanted: string[] = [], names: string[]): void {
  const known = ['latest', 'all', ...names]
  const unknown = wanted.find((name) => !known.includes(name))
  if (unknown === undefined) return
  const help =
    didYouMean(nearest(unknown, known)) ?? `it takes ${[...new Set(known)].slice(0, 12).join(', ')}`
  throw new UserError(`--versions: there is no version "${unknown}" here; ${help}`)
}

/** For platforms that ask nothing of a page's title, and keep no list of every page. */
export const withoutHouseRules: SiteConfig['rules'] = {
  'page-title': 'off',
  'link-in-heading': 'off',
  'draft-published': 'off',
  'unused-partial': 'off',
  'orphan-page': 'off',
  'nav-duplicate': 'off',
  'removed-url': 'off',
}

/** For platforms that read plain Markdown, and show a page whatever its front matter and its HTML hold. */
export const plainMarkdownRules: SiteConfig['rules'] = {
  ...withoutHouseRules,
  frontmatter: 'warning',
  'unsafe-html': 'warning',
  'invalid-prop': 'off',
}
