import type { ReactNode } from 'react'
import { Phrase, useMessages } from '../kit/phrase.tsx'
import { themeClass, useTheme } from './context.ts'
import type { LinkView } from './view.ts'

export function Breadcrumbs(): ReactNode {
  const trail = useTheme().page.breadcrumbs
  const messages = useMessages()
  if (trail.length === 0) return null
  return (
    <nav className={themeClass('breadcrumbs')} aria-label={messages.breadcrumbs}>
      <ol>
        {trail.map(({ title, href }, index) => (
          <li key={index}>{href ? <a href={href}>{title}</a> : title}</li>
        ))}
      </ol>
    </nav>
  )
}

/** A rail beside the article, or a bar with a popover where the screen is narrow. */
export function Contents(): ReactNode {
  const entries = useTheme().page.contents
  const messages = useMessages()
  if (entries.length === 0) return null
  return (
    <nav className={themeClass('contents')} aria-label={messages.onThisPage}>
      <p className={themeClass('label')}>{messages.onThisPage}</p>
      <button type="button" popoverTarget="Contents">
        <span className={themeClass('label')}>{messages.onThisPage}</span>{' '}
        <span className={themeClass('contents-here')} />
      </button>
      <ol id="Contents" popover="auto">
        {entries.map(({ id, text, html, depth }, index) => (
          <li key={index} className={depth > 2 ? 'deep' : undefined}>
            <a href={`#${encodeURIComponent(id)}`}>
              {html ? <span dangerouslySetInnerHTML={{ __html: html }} /> : text.trim() || id}
            </a>
          </li>
        ))}
      </ol>
    </nav>
  )
}

/** Says when the page is of an older version, or is not translated. */
export function Notices(): ReactNode {
  const messages = useMessages()
  const { outdated, untranslated } = useTheme().page
  return (
    <>
      {outdated && (
        <p className={themeClass('outdated')} role="note">
          <Phrase text={messages.outdated} values={{ version: <strong>{outdated.label}</strong> }} />{' '}
          <a href={outdated.latestHref} data-same-page={outdated.hasPage ? '' : undefined}>
            {messages.goToLatest}
          </a>
        </p>
      )}
      {untranslated && (
        <p className={`${themeClass('outdated')} untranslated`} role="note">
          {messages.notTranslated}
        </p>
      )}
    </>
  )
}

function Neighbour({ rel, label, link }: { rel: string; label: string; link: LinkView }): ReactNode {
  return (
    <a rel={rel} href={link.href}>
      <span className={themeClass('label')}>{label}</span> {link.title}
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
      <Phrase text={useMessages().lastChanged} values={{ date: time }} />
    </span>
  )
}

/** The edit link, the date, and the previous and next pages. Its children go first. */
export function PageFooter({ children }: { children?: ReactNode }): ReactNode {
  const { site, page, hasFooter } = useTheme()
  // A document has one footer landmark.
  const Tag = hasFooter ? 'section' : 'footer'
  const messages = useMessages()
  const { editHref, markdownHref, lastChanged, previous, next } = page
  return (
    <Tag className={themeClass('page-footer')} aria-label={messages.aboutPage}>
      {children}
      {(editHref || markdownHref || lastChanged) && (
        <p className={themeClass('page-actions')}>
          {editHref && <a href={editHref}>{messages.editPage}</a>}
          {markdownHref && <a href={markdownHref}>{messages.viewMarkdown}</a>}
          {lastChanged && <LastChanged date={lastChanged} lang={site.lang} />}
        </p>
      )}
      {(previous || next) && (
        <nav className={themeClass('pager')} aria-label={messages.pager}>
          {previous && <Neighbour rel="prev" label={messages.previous} link={previous} />}
          {next && <Neighbour rel="next" label={messages.next} link={next} />}
        </nav>
      )}
    </Tag>
  )
}
