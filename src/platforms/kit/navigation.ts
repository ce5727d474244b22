import { posix } from 'node:path'
import type { Location } from '../../base/text/location.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import { hrefOf, under } from '../../base/text/url.ts'
import { createMatcher } from '../../formats/redirects/matcher.ts'
import type { FileReference, NavNode, Page, Release } from '../../site/model/model.ts'
import { navFromFolders } from './nav-from-folders.ts'
import type { Served } from './url-links.ts'

/** A name for a page, in a platform's config. */
export interface PageName {
  at: Location
  written: string
  title?: string | undefined
  /** How the file that holds this name would write it for any page. */
  nameOf(page: Page, holder: string): string | undefined
}

/** Builds a sidebar from a config. Each entry reports itself if it leads nowhere, and rewrites itself in a move. */
export class Navigation {
  readonly references: FileReference[] = []
  private readonly seen = new Set<string>()

  constructor(
    readonly release: Release,
    readonly served: Served,
    private readonly isUncertain = false,
  ) {}

  /** The entry for whatever is served at a path, or is redirected from it. */
  entryAt(path: string, name: PageName): NavNode[] {
    const found = this.served(path)
    if (typeof found === 'object' && 'page' in found) return this.entry(found.page, name)
    const href = hrefOf('', path)
    return found || createMatcher(this.release.redirects).match(href)
      ? this.link(href, name.title, name.at)
      : this.missing(name)
  }

  entry(page: Page, name: PageName): NavNode[] {
    this.follow(page, name)
    return [{ kind: 'page', slug: page.slug, title: name.title }]
  }

  /** Keeps a name true when its page moves. */
  follow({ file }: Page, { at, written, nameOf }: PageName): void {
    if (!this.isNew(at, written)) return
    this.references.push({
      at,
      written,
      file,
      rewrite: (_file, holder, page) => page && nameOf(page, holder),
    })
  }

  /** An entry that is checked as any link is. */
  link(href: string, title: string | undefined, at?: Location): NavNode[] {
    return [{ kind: 'link', href, title, at }]
  }

  /** `isWarning` where the platform drops the entry without a word. */
  missing({ at, written, nameOf }: PageName, isWarning = this.isUncertain): [] {
    if (!this.isNew(at, written)) return []
    const names = this.release.pages.flatMap((page) => nameOf(page, at.file) ?? [])
    const near =
      nearest(written, names) ?? names.find((name) => posix.basename(name) === posix.basename(written))
    this.release.findings.push({
      rule: 'nav-missing-page',
      at,
      target: written,
      message: `there is no page for "${written}"`,
      ...misspelt(written, near, 'add the page, or remove the entry', `"${near}"`),
      ...(isWarning && { isWarning }),
    })
    return []
  }

  /** The pages at and below a slug, in the order of their folders. */
  folder(slug = '', pages = this.release.pages): NavNode[] {
    const slugs = pages
      .map((page) => page.slug)
      .filter((each) => slug === '' || under(slug, each) !== undefined)
    return navFromFolders(new Set(slugs), slug)
  }

  /** One list may serve several sidebars. */
  private isNew({ file, line, column }: Location, written: string): boolean {
    const before = this.seen.size
    return this.seen.add(`${file}:${line}:${column}:${written}`).size > before
  }
}

/** A group, or just its entries where it has no title. */
export function group(title: string | undefined, children: NavNode[]): NavNode[] {
  return title === undefined ? children : [{ kind: 'group', title, children }]
}
