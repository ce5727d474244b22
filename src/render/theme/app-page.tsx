import type { ReactNode } from 'react'
import type { ThemeState } from '../../../components/theme/context.ts'
import { Body, Content, InlineScript, ScriptSupport } from '../../../components/theme/document.tsx'
import { HeadTags } from '../../../components/theme/head.tsx'
import { Breadcrumbs, Contents } from '../../../components/theme/page-parts.tsx'
import { SearchButton, SearchDialog } from '../../../components/theme/search.tsx'
import { Sidebar } from '../../../components/theme/sidebar.tsx'

export type PieceName = 'article' | 'sidebar' | 'contents' | 'breadcrumbs' | 'footer' | 'search'

/** A page for a Next.js app, which writes the document itself. `head`, `whole` and the pieces are HTML. */
export interface AppPage {
  head: string
  whole: string
  pieces: Partial<Record<PieceName, string>>
  styles: string[]
  icon?: string
  scripts: string[]
}

export function appPageOf(
  { site, page, files, parts }: ThemeState,
  html: (node: ReactNode) => string,
): AppPage {
  const whole = (
    <div lang={site.lang} dir={site.dir}>
      <InlineScript code={files.beforePaint} />
      <Body />
    </div>
  )
  // The app chooses light or dark for a piece, so this script only says that scripts run.
  const article = (
    <div>
      <InlineScript code="document.documentElement.classList.add('js')" />
      <Content />
      <ScriptSupport />
    </div>
  )
  return {
    head: html(<parts.Head />) + html(<HeadTags />),
    whole: html(whole),
    pieces: {
      article: html(article),
      sidebar: html(<Sidebar isPopover={false} />),
      contents: html(<Contents />),
      breadcrumbs: html(<Breadcrumbs />),
      footer: page.kind === 'doc' ? html(<parts.PageFooter />) : '',
      search: html(<SearchButton />) + html(<SearchDialog />),
    },
    styles: files.styles,
    icon: files.icon,
    scripts: files.scripts,
  }
}
