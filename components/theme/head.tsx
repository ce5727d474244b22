import { createElement, type ReactNode } from 'react'
import { useTheme } from './context.ts'

/** Tells search engines of a page's translations. A page that only borrows the main language's text is not one. */
function Alternates(): ReactNode {
  const { site, page } = useTheme()
  const translations = page.outdated ? [] : page.languages.filter(({ isTranslation }) => isTranslation)
  const [first] = translations
  if (!first || translations.length < 2 || !translations.some(({ current }) => current)) return null
  return [...translations, { ...first, lang: 'x-default' }].map(({ lang, href }) => (
    <link key={lang} rel="alternate" hrefLang={lang} href={(site.origin ?? '') + href} />
  ))
}

/** The page's title, description and tags for search engines and link previews. */
export function Head(): ReactNode {
  const { site, page } = useTheme()
  const { title, description, canonicalHref, markdownHref } = page
  const url = canonicalHref && `${site.origin ?? ''}${canonicalHref}`
  const image = page.imageHref ?? site.theme.imageHref
  return (
    <>
      <title>{title === site.title ? title : `${title} | ${site.title}`}</title>
      {description && <meta name="description" content={description} />}
      {url ? <link rel="canonical" href={url} /> : <meta name="robots" content="noindex" />}
      {markdownHref && <link rel="alternate" type="text/markdown" href={markdownHref} />}
      {url && <Alternates />}
      <meta property="og:title" content={title} />
      <meta property="og:type" content={page.kind === 'doc' ? 'article' : 'website'} />
      <meta property="og:site_name" content={site.title} />
      {description && <meta property="og:description" content={description} />}
      {url && site.origin && <meta property="og:url" content={url} />}
      {image && (
        <meta property="og:image" content={(/^\/(?!\/)/.test(image) ? (site.origin ?? '') : '') + image} />
      )}
      {image && <meta name="twitter:card" content="summary_large_image" />}
    </>
  )
}

/** React would warn of or drop these under their HTML names. */
const reactNames: Record<string, string> = {
  crossorigin: 'crossOrigin',
  'http-equiv': 'httpEquiv',
  referrerpolicy: 'referrerPolicy',
}

/** The config's `head`. */
export function HeadTags(): ReactNode {
  return useTheme().site.theme.head.map(({ tag, attrs, content }, key) => {
    const props = Object.entries(attrs)
      .filter(([, value]) => value !== false)
      .map(([name, value]) => [
        reactNames[name] ?? name,
        value === true && !/^(?:async|defer)$/.test(name) ? '' : value,
      ])
    // The text of a script or a style sheet must not end its element early.
    const __html = content?.replace(new RegExp(`<(?=/${tag})`, 'gi'), '<\\')
    return createElement(tag, {
      key,
      ...Object.fromEntries(props),
      ...(__html && { dangerouslySetInnerHTML: { __html } }),
    })
  })
}
