import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { Page } from '../../site/model/model.ts'
import type { Link } from '../tree/facts.ts'
import type { Suggestion } from './suggest.ts'

/** Where a link ends up. */
export type Destination =
  | { kind: 'page'; page: Page }
  /** A page that the build makes: the home page, or the landing page of a section with no index. */
  | { kind: 'generated' }
  | { kind: 'asset'; file: string }
  /** An `http:` or `https:` URL. */
  | { kind: 'external'; url: string }
  /** `mailto:`, `tel:`, `data:` and the like. */
  | { kind: 'other-scheme' }
  /** On this host, but in another site. `url` is its real home, when `externalOrigin` is set. */
  | { kind: 'outside'; prefix: string; declared: boolean; url: string | undefined }
  /**
   * `route` is what `plainRouteOf` would give for a page there, in `release` if that is not the link's own.
   * `movedTo` is where a redirect leads that the platform follows only for visitors from outside.
   * `isUncertain` is set where a setting that we cannot read may yet put a page there.
   */
  | {
      kind: 'missing'
      route: string
      release?: string
      file?: MissingFile
      movedTo?: string
      isUncertain?: boolean | undefined
    }
  | { kind: 'loop' }
  /** `repair` is set when there is exactly one safe reading. */
  | { kind: 'malformed'; reason: string; repair?: string; guess?: string }

/** Where links name files: the one that is not there, and the path that its writer probably meant. */
export interface MissingFile {
  near: Suggestion | undefined
}

export interface Resolution {
  destination: Destination
  /** What the build writes for the link. */
  href: string
  /** The served path that it ends at, after redirects: with the base path, without query or fragment. */
  path: string
  /** With its `?`, or empty. */
  query: string
  /** As written, without its `#`. */
  fragment: string
  /** The redirects that it passes through, in order. */
  hops: RedirectRule[]
  /** Set when it is good, but leads to a product or a version that is not in the export. */
  leavesExport?: boolean
}

export type LinkForm = Pick<Link, 'kind' | 'isHtml'>

/** The one link resolver, which the renderer and the check share. */
export interface Resolver {
  /**
   * Resolves a link as written in `from`; with no page, as the latest release's navigation would.
   * `writtenIn` is the file that holds it, which may be a partial. Without `form`, it may be of any.
   */
  resolve(target: string, from?: Page, writtenIn?: string, form?: LinkForm): Resolution
  /** Resolves an `href` in a section's navigation, inside the release with this id. */
  resolveInNavigation(target: string, section: string, release: string): Resolution
  /** Resolves a URL as a browser would request it, with the base path, following redirects. */
  resolveServed(url: string): Resolution
  /** The page whose own route this is, whatever the redirects say. */
  pageAt(route: string): Page | undefined
  /** The path to a page, as the writer of this link would spell it. */
  formatLink(page: Page, link: CheckedLink): string
}

export interface CheckedLink extends Link {
  /** Absent for a link in the navigation. */
  page?: Page
  /** The version and the id of the release that it is written in. */
  version: string
  release: string
  resolution: Resolution
}
