import type { ReactNode } from 'react'
import { useWords } from '../../kit/phrase.tsx'
import { slot } from '../slot.ts'
import type { Language } from '../view.ts'
import { Header } from './header.tsx'
import { SearchDialog } from './search-dialog.tsx'

/** What every kind of page has around it. */
export function Frame({ lang, dir, children }: Language & { children: ReactNode }): ReactNode {
  const words = useWords()
  return (
    <html lang={lang} dir={dir}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {slot('head')}
      </head>
      <body>
        <a className="skip-link" href="#Content">
          {words.skipToContent}
        </a>
        <Header />
        {children}
        <SearchDialog />
        <div className="announcer visually-hidden" aria-live="polite" />
        {slot('scriptWords')}
      </body>
    </html>
  )
}
