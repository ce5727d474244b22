// biome-ignore-all lint/security/noDangerouslySetInnerHtml: the article and the scripts are ours
// The ids here start with a capital, which no generated anchor does.

import type { ReactNode } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { classes } from '../kit/props.ts'
import { themeClass, useTheme } from './context.ts'
import { Announcement } from './footer.tsx'
import { HeadTags } from './head.tsx'
import { SectionLanding } from './home.tsx'
import { Breadcrumbs, Contents, Notices } from './page-parts.tsx'
import { SearchDialog } from './search.tsx'
import { Sidebar } from './sidebar.tsx'

/** In a string or a pattern, `\x3C` still means `<`, but cannot end the element or start a comment. */
export function InlineScript({ code }: { code: string | undefined }): ReactNode {
  const __html = code?.trim().replace(/<(?=\/script|!--)/gi, '\\x3C')
  return __html ? <script dangerouslySetInnerHTML={{ __html }} /> : null
}

function Article(): ReactNode {
  const { title, articleHtml, untranslated, section } = useTheme().page
  const props = {
    className: 'prose',
    lang: untranslated?.lang,
    dir: untranslated && (untranslated.dir ?? 'ltr'),
  }
  if (articleHtml === undefined)
    return <article {...props}>{section && <SectionLanding section={section} />}</article>
  const heading = /<h1[\s>]/.test(articleHtml) ? '' : renderToStaticMarkup(<h1>{title}</h1>)
  return <article {...props} dangerouslySetInnerHTML={{ __html: heading + articleHtml }} />
}

/** What `<main>` holds. */
export function Content(): ReactNode {
  const { page, parts } = useTheme()
  if (page.kind === 'home') return <parts.Home />
  if (page.kind === 'not-found') return <parts.NotFound />
  return (
    <>
      <Notices />
      <Article />
    </>
  )
}

function Layout(): ReactNode {
  const { page, parts, files } = useTheme()
  const main = (
    <main id="Content">
      <Content />
    </main>
  )
  if (page.kind !== 'doc')
    return (
      <div className={classes(themeClass('cover'), page.kind === 'not-found' && 'not-found')}>
        <Sidebar />
        {main}
      </div>
    )
  return (
    <div className={themeClass('layout')}>
      <Sidebar />
      <InlineScript code={files.afterSidebar} />
      <Contents />
      <div className={themeClass('page')}>
        <Breadcrumbs />
        {main}
        <parts.PageFooter />
      </div>
    </div>
  )
}

/** The messages that scripts show, and the place where they speak to screen readers. */
export function ScriptSupport(): ReactNode {
  const __html = useTheme().files.scriptMessages.replaceAll('<', '\\u003c')
  return (
    <>
      <div className={`${themeClass('announcer')} visually-hidden`} aria-live="polite" />
      <script type="application/json" id="Messages" dangerouslySetInnerHTML={{ __html }} />
    </>
  )
}

export function Body(): ReactNode {
  const { site, parts } = useTheme()
  return (
    <>
      <a className={themeClass('skip-link')} href="#Content">
        {site.messages.skipToContent}
      </a>
      <parts.Header />
      <Announcement />
      <Layout />
      <parts.Footer />
      <SearchDialog />
      <ScriptSupport />
    </>
  )
}

export function Document(): ReactNode {
  const { site, page, files, parts } = useTheme()
  return (
    <html lang={site.lang} dir={site.dir}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <InlineScript code={page.redirectScript} />
        <InlineScript code={files.beforePaint} />
        {files.styles.map((href) => (
          <link key={href} rel="stylesheet" href={href} />
        ))}
        <link rel="icon" href={files.icon} />
        {files.scripts.map((src) => (
          <script key={src} type="module" src={src} />
        ))}
        <parts.Head />
        <HeadTags />
      </head>
      <body>
        <Body />
      </body>
    </html>
  )
}
