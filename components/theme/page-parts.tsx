import type { ReactNode } from 'react'
import type { ContentsEntry, LinkView, PageView } from './view.ts'

export function Breadcrumbs({ trail }: { trail: PageView['breadcrumbs'] }): ReactNode {
  if (trail.length === 0) return null
  return (
    <nav className="breadcrumbs" aria-label="Breadcrumbs">
      <ol>
        {trail.map(({ title, href }, index) => (
          <li key={index}>{href ? <a href={href}>{title}</a> : title}</li>
        ))}
      </ol>
    </nav>
  )
}

/** A rail beside the article, or a bar with a popover where the screen is narrow. */
export function Contents({ entries }: { entries: ContentsEntry[] }): ReactNode {
  if (entries.length === 0) return null
  return (
    <nav className="contents" aria-label="On this page">
      <p className="label">On this page</p>
      <button type="button" popoverTarget="Contents">
        <span className="label">On this page</span> <span className="contents-here" />
      </button>
      <ol id="Contents" popover="auto">
        {entries.map(({ id, text, depth }, index) => (
          <li key={index} className={depth > 2 ? 'deep' : undefined}>
            <a href={`#${encodeURIComponent(id)}`}>{text.trim() || id}</a>
          </li>
        ))}
      </ol>
    </nav>
  )
}

export function OutdatedNotice({ label, latestHref }: NonNullable<PageView['outdated']>): ReactNode {
  return (
    <p className="outdated" role="note">
      You are reading an older version, <strong>{label}</strong>.{' '}
      <a href={latestHref}>Go to the latest version</a>
    </p>
  )
}

function Neighbour({ rel, label, link }: { rel: string; label: string; link: LinkView }): ReactNode {
  return (
    <a rel={rel} href={link.href}>
      <span className="label">{label}</span> {link.title}
    </a>
  )
}

export function PageFooter({ page }: { page: PageView }): ReactNode {
  const { editHref, markdownHref, previous, next } = page
  return (
    <footer className="page-footer">
      {(editHref || markdownHref) && (
        <p className="page-actions">
          {editHref && <a href={editHref}>Edit this page</a>}
          {markdownHref && <a href={markdownHref}>View as Markdown</a>}
        </p>
      )}
      {(previous || next) && (
        <nav className="pager" aria-label="Previous and next">
          {previous && <Neighbour rel="prev" label="Previous" link={previous} />}
          {next && <Neighbour rel="next" label="Next" link={next} />}
        </nav>
      )}
    </footer>
  )
}
