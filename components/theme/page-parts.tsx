import type { ReactNode } from 'react'
import { Phrase, useWords } from '../kit/phrase.tsx'
import type { ContentsEntry, LinkView, PageView } from './view.ts'

export function Breadcrumbs({ trail }: { trail: PageView['breadcrumbs'] }): ReactNode {
  const words = useWords()
  if (trail.length === 0) return null
  return (
    <nav className="breadcrumbs" aria-label={words.breadcrumbs}>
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
  const words = useWords()
  if (entries.length === 0) return null
  return (
    <nav className="contents" aria-label={words.onThisPage}>
      <p className="label">{words.onThisPage}</p>
      <button type="button" popoverTarget="Contents">
        <span className="label">{words.onThisPage}</span> <span className="contents-here" />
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
  const words = useWords()
  return (
    <p className="outdated" role="note">
      <Phrase text={words.outdated} values={{ version: <strong>{label}</strong> }} />{' '}
      <a href={latestHref}>{words.goToLatest}</a>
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

const dateFormats = new Map<string, Intl.DateTimeFormat>()

/** The day is that in UTC, so that every machine builds the same page. */
function LastChanged({ date, lang }: { date: string; lang: string }): ReactNode {
  const format =
    dateFormats.get(lang) ?? new Intl.DateTimeFormat(lang, { dateStyle: 'long', timeZone: 'UTC' })
  dateFormats.set(lang, format)
  const time = <time dateTime={date}>{format.format(new Date(date))}</time>
  return (
    <span className="last-changed">
      <Phrase text={useWords().lastChanged} values={{ date: time }} />
    </span>
  )
}

export function PageFooter({ page, lang }: { page: PageView; lang: string }): ReactNode {
  const words = useWords()
  const { editHref, markdownHref, lastChanged, previous, next } = page
  return (
    <footer className="page-footer">
      {(editHref || markdownHref || lastChanged) && (
        <p className="page-actions">
          {editHref && <a href={editHref}>{words.editPage}</a>}
          {markdownHref && <a href={markdownHref}>{words.viewMarkdown}</a>}
          {lastChanged && <LastChanged date={lastChanged} lang={lang} />}
        </p>
      )}
      {(previous || next) && (
        <nav className="pager" aria-label={words.pager}>
          {previous && <Neighbour rel="prev" label={words.previous} link={previous} />}
          {next && <Neighbour rel="next" label={words.next} link={next} />}
        </nav>
      )}
    </footer>
  )
}
