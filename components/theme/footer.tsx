// biome-ignore-all lint/security/noDangerouslySetInnerHtml: the renderer made it from Markdown, with any tags as text

import type { ReactNode } from 'react'
import { themeClass, useTheme } from './context.ts'
import { Links } from './links.tsx'

/** The foot of every page. It shows nothing unless the config has `theme.footer`, or it is given children. */
export function Footer({ children }: { children?: ReactNode }): ReactNode {
  const { html, links = [] } = useTheme().site.theme.footer ?? {}
  if (!html && links.length === 0 && !children) return null
  return (
    <footer className="pd-footer">
      {html && <div className="pd-text" dangerouslySetInnerHTML={{ __html: html }} />}
      {children}
      {links.length > 0 && (
        <div className="pd-footer-links">
          <Links links={links} />
        </div>
      )}
    </footer>
  )
}

export function Announcement(): ReactNode {
  const { theme, messages } = useTheme().site
  if (!theme.announcement) return null
  return (
    <aside className="pd-announcement" aria-label={messages.announcement}>
      <div className="pd-text" dangerouslySetInnerHTML={{ __html: theme.announcement.html }} />
      <button
        type="button"
        className={`${themeClass('icon-button')} needs-js`}
        aria-label={messages.dismiss}
        data-dismiss={theme.announcement.id}
      />
    </aside>
  )
}
