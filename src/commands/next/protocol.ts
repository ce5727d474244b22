// What passes between the app's bundle and the engine, which Node loads apart from it. All of it is plain data.

import type { SiteOptions } from '../../platforms/load.ts'
import type { PieceName } from '../../render/theme/app-page.tsx'

/** `withPlumbdoc` hands these to the route, through the app's environment. */
export interface Settings {
  site: SiteOptions & { dir: string; basePath: string }
  appRoot: string
  /** Any error finding fails the build. */
  strict: boolean
  /** The app has `output: 'export'`, so no server applies its redirects. */
  isExport: boolean
  engineUrl: string
  buildId: string
  /** Under `next dev`, the server that follows the site's files. */
  previewUrl?: string | undefined
}

/** HTML as a tree. Only the elements around an app's component have children; the rest hold their HTML in a prop. */
export type Markup = string | MarkupElement

export interface MarkupElement {
  type: string
  /** `type` names one of the app's components, and not a tag. */
  isComponent?: true
  props: Record<string, unknown>
  children: Markup[]
}

export interface PageData {
  /** Changes with anything that the page shows. */
  hash: string
  title: string
  description: string | undefined
  canonical: string | undefined
  /** The `og:` tags, without that prefix. */
  openGraph: Record<string, string>
  /** The card that X shows for a link to the page. */
  card: string | undefined
  /** The tags of the head that Next.js's metadata does not stand for. */
  head: Markup[]
  icon: string | undefined
  styles: string[]
  /** The first exports `start`. */
  scripts: string[]
  whole: Markup[]
  parts: Record<PieceName, Markup[]>
  /** Under `next dev`, a URL that answers once the site has changed. */
  changesHref?: string
}

/** The one folder of the app's URLs that is ours. */
export const ownFolder = '_plumbdoc'

/** No page has this route, which stands for the 404 page. */
export const notFoundRoute = '404'
