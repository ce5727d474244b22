import type { ReactNode } from 'react'
import { Alternates } from './languages.tsx'
import type { LanguageLink, SiteView } from './view.ts'

export interface PageHeadProps {
  site: SiteView
  /** Absent on the home page. */
  title?: string
  description?: string | undefined
  /** Absent on the 404 page, which asks not to be indexed. */
  canonicalHref?: string
  markdownHref?: string | undefined
  languages?: LanguageLink[]
}

export function PageHead({
  site,
  title,
  description,
  canonicalHref,
  markdownHref,
  languages = [],
}: PageHeadProps): ReactNode {
  const url = canonicalHref && `${site.origin ?? ''}${canonicalHref}`
  return (
    <>
      <title>{title && title !== site.title ? `${title} | ${site.title}` : site.title}</title>
      {description && <meta name="description" content={description} />}
      {url ? <link rel="canonical" href={url} /> : <meta name="robots" content="noindex" />}
      {markdownHref && <link rel="alternate" type="text/markdown" href={markdownHref} />}
      <Alternates links={languages} origin={site.origin} />
      <meta property="og:title" content={title ?? site.title} />
      <meta property="og:type" content={title ? 'article' : 'website'} />
      <meta property="og:site_name" content={site.title} />
      {description && <meta property="og:description" content={description} />}
      {url && site.origin && <meta property="og:url" content={url} />}
    </>
  )
}
